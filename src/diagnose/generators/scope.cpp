// A scope can be too small in its atoms, its steps or its integers. More atoms do not always help:
// an exact or ordered sig takes its share of a parent first, so smaller counts are tried as well.
// Whatever works is brought down to the least change that still does, and what did not work is
// reported as tried, and no more than that.

#include <algorithm>
#include <cmath>
#include <utility>

#include "diagnose/generators/generators.hpp"
#include "edit/scope_edits.hpp"
#include "query/overflow.hpp"

namespace assay {
namespace {

constexpr std::array kExtraAtoms{1, 2, 3, 5, 8};
constexpr int kMostExtraBits = 3;
constexpr int kWidestIntegers = 9;
constexpr int kLeastExtraSteps = 6;

/// A family of clauses, each further from the written one than the last.
using Growth = std::function<ScopeClause(int extra)>;

void setCount(SigScope& entry, int count) {
  entry.lastCount = std::max(entry.lastCount + count - entry.count, count);
  entry.count = count;
}

class ScopeSearch {
 public:
  ScopeSearch(Judge& judge, const Failure& failure)
      : judge_(judge),
        bench_(judge.bench),
        failure_(failure),
        command_(*failure.result.command),
        scope_(bench_.scope(failure.command)),
        allowance_(bench_, budgets::kScopes / judge.context.failures.size()) {}

  /// The least clause with which the command has an instance.
  std::optional<ScopeClause> sufficient() {
    if (auto longer = withMoreSteps()) return longer;
    if (auto named = withStrings()) return named;
    const std::vector<Growth> growths = waysToGrow();
    std::vector<int> refuted(growths.size());
    std::optional<ScopeClause> found;
    for (const int extra : kExtraAtoms) {
      for (std::size_t at = 0; at < growths.size() && !found; ++at) {
        if (refuted[at] < 0) continue;
        const Verdict verdict = verdictWith(growths[at](extra));
        if (verdict == Verdict::Sat) found = leastOf(growths[at], refuted[at] + 1, extra);
        if (verdict == Verdict::Unsat && at + 1 == growths.size()) largest_ = growths[at](extra);
        refuted[at] = verdict == Verdict::Unsat ? extra : -1;
      }
      if (!found && extra == kExtraAtoms.front() && usesArithmetic())
        found = withMoreBits(Verdict::Sat);
      if (found) return found;
    }
    if (auto looser = withoutExactly()) return looser;
    for (const auto& tried : {largest_, longest_}) {
      if (tried)
        failure_.diagnosis.insufficientScopes.push_back(spellScope(judge_.model, command_, *tried));
    }
    return std::nullopt;
  }

  /// The first wider integers under which the command has the verdict.
  std::optional<ScopeClause> withMoreBits(Verdict wanted) {
    const auto width = static_cast<int>(scope_.bitWidth);
    for (int bits = width + 1; bits <= std::min(width + kMostExtraBits, kWidestIntegers); ++bits) {
      ScopeClause wider = withBitWidth(command_.scope, bits);
      const Verdict verdict = verdictWith(wider);
      if (verdict == wanted) return wider;
      if (verdict == Verdict::Unknown) break;
    }
    return std::nullopt;
  }

 private:
  Verdict verdictWith(const ScopeClause& clause) {
    if (allowance_.spent()) return Verdict::Unknown;
    const Outcome outcome = solveInScope(bench_, command_, clause, within(budgets::kOtherScope));
    if (!outcome.instance || !command_.expectsInstance()) return outcome.verdict;
    // Enough atoms make any count wrap around, and such an instance is not what was asked for.
    const std::vector<Claim> claims = claimsOf(judge_.model, command_);
    // Where something overflows already, two wrongs can make a right.
    const bool isWarned = std::ranges::count(judge_.context.input.options.warnings, Code::Overflow,
                                             &Diagnostic::code) > 0;
    const Expr* overflow =
        (isWarned ? firstOverflow : decisiveOverflow)(bench_, *outcome.instance, claims);
    return overflow != nullptr ? Verdict::Unknown : Verdict::Sat;
  }

  /// `String` has only the atoms that the text quotes, unless the scope gives it more.
  std::optional<ScopeClause> withStrings() {
    const Sig* strings = judge_.model.strings;
    const auto holdsStrings = [&](const Field* field) {
      return overlap(column(field->type, field->arity - 1), strings->type) &&
             reaches(*field->declaration.bound,
                     [&](const Expr& node) { return node.sig == strings; });
    };
    ScopeClause clause = withOverall(command_.scope);
    if (std::ranges::count(clause.sigs, strings, &SigScope::sig) > 0 ||
        std::ranges::none_of(judge_.model.fields, holdsStrings))
      return std::nullopt;
    SigScope& entry = clause.sigs.emplace_back(SigScope{strings});
    entry.exact = true;
    setCount(entry, clause.overall.value_or(kImpliedScope));
    return verdictWith(clause) == Verdict::Sat ? std::optional(clause) : std::nullopt;
  }

  /// With as few `exactly`s dropped as will do.
  std::optional<ScopeClause> withoutExactly() {
    const ScopeClause written = withOverall(command_.scope);
    ScopeClause clause = written;
    const auto isLoosened = [&](const SigScope& entry) {
      return entry.exact && entry.sig != judge_.model.strings;
    };
    if (std::ranges::none_of(clause.sigs, isLoosened)) return std::nullopt;
    for (SigScope& entry : clause.sigs) entry.exact = entry.exact && !isLoosened(entry);
    if (verdictWith(clause) != Verdict::Sat) return std::nullopt;
    for (std::size_t at = 0; at < clause.sigs.size(); ++at) {
      if (!isLoosened(written.sigs[at])) continue;
      clause.sigs[at].exact = true;
      clause.sigs[at].exact = verdictWith(clause) == Verdict::Sat;
    }
    return clause;
  }

  ScopeClause leastOf(const Growth& growth, int least, int enough) {
    while (least < enough && verdictWith(growth(least)) != Verdict::Sat) ++least;
    return growth(least);
  }

  std::optional<ScopeClause> withMoreSteps() {
    if (!scope_.temporal || scope_.unboundedSteps || !judge_.model.hasVariableRelations)
      return std::nullopt;
    const auto written = static_cast<int>(scope_.mostSteps);
    ScopeClause longer = withOverall(command_.scope);
    longer.steps = longer.steps.value_or(StepScope{});
    longer.steps->most = written + std::max(written, kLeastExtraSteps);
    const Outcome outcome =
        solveInScope(bench_, command_, longer, {.budget = budgets::kOtherScope});
    if (outcome.verdict == Verdict::Unsat) longest_ = longer;
    if (!outcome.instance) return std::nullopt;
    longer.steps->most = static_cast<int>(outcome.instance->states.size());
    return longer;
  }

  /// Those that change one number come first; the last gives more atoms to every sig.
  [[nodiscard]] std::vector<Growth> waysToGrow() const {
    const ScopeClause written = withOverall(command_.scope);
    std::vector<Growth> growths;
    for (std::size_t at = 0; at < written.sigs.size(); ++at) {
      const SigScope& entry = written.sigs[at];
      if (entry.sig->multiplicity == Multiplicity::One) continue;
      for (const int sign : {1, -1}) {
        // Fewer atoms than a run asks for exactly would be another question.
        const bool mayShrink = entry.sig->isTopLevel()
                                   ? !entry.exact && isAskedToBeSmall(*entry.sig)
                                   : entry.exact || entry.sig->madeExactBy;
        if (sign < 0 && !mayShrink) continue;
        if (sign > 0 && entry.exact && entry.count > 0 && !entry.sig->madeExactBy) continue;
        growths.emplace_back([=](int extra) {
          ScopeClause clause = written;
          setCount(clause.sigs[at], std::max(entry.count + sign * extra, sign));
          return clause;
        });
      }
    }
    for (const Sig* sig : judge_.model.sigs) {
      if (!sig->madeExactBy || (sig->isTopLevel() && !isAskedToBeSmall(*sig)) ||
          std::ranges::count(written.sigs, sig, &SigScope::sig) > 0)
        continue;
      growths.emplace_back([written, sig, count = scope_.sigs[index(sig->id)].count](int extra) {
        ScopeClause clause = written;
        setCount(clause.sigs.emplace_back(SigScope{sig}), std::max(count - extra, 1));
        return clause;
      });
    }
    if (written.overall && !written.sigs.empty()) {
      growths.emplace_back([=](int extra) {
        ScopeClause clause = written;
        *clause.overall += extra;
        return clause;
      });
    }
    growths.emplace_back([=](int extra) { return withMoreAtoms(written, extra); });
    if (std::ranges::any_of(written.sigs, &SigScope::exact)) {
      growths.emplace_back([=](int extra) {
        ScopeClause clause = withMoreAtoms(written, extra);
        for (SigScope& entry : clause.sigs) {
          if (entry.exact && entry.sig->multiplicity != Multiplicity::One)
            setCount(entry, entry.count + extra);
        }
        return clause;
      });
    }
    return growths;
  }

  /// Whether an ordering makes the sig's scope exact, and the conflict is about its size. Any
  /// faulty step goes away with the states that it needs, so fewer atoms are no cure for other
  /// conflicts.
  [[nodiscard]] bool isAskedToBeSmall(const Sig& sig) const {
    const auto counts = [&](const Expr& node) {
      return (node.op == Op::Count || node.op == Op::One || node.op == Op::Lone) &&
             node.body().sig == &sig;
    };
    const auto isCall = [](const Expr& node) {
      return node.op == Op::Call && !node.implicit && !isBundled(*node.function);
    };
    const auto& conflict = failure_.diagnosis.conflict;
    if (!sig.madeExactBy || !conflict) return false;
    bool isAskedAlone = !reaches(*command_.formula, isCall) && judge_.roles.actions().empty();
    for (const Requirement& member : conflict->members) {
      if (member.statement != nullptr && reaches(*member.statement, counts)) return true;
      isAskedAlone = isAskedAlone && command_.target != nullptr &&
                     (member.statement == nullptr || command_.target->span.contains(member.span()));
    }
    return isAskedAlone || reaches(*command_.formula, counts);
  }

  [[nodiscard]] bool usesArithmetic() const {
    const auto isArithmetic = [](const Expr& node) { return isNumeric(node.op); };
    const auto& conflict = failure_.diagnosis.conflict;
    return reaches(*command_.formula, isArithmetic) ||
           (conflict && std::ranges::any_of(conflict->members, [&](const Requirement& member) {
              return member.statement != nullptr && reaches(*member.statement, isArithmetic);
            }));
  }

  Judge& judge_;
  Workbench& bench_;
  const Failure& failure_;
  const Command& command_;
  const Scope& scope_;
  Allowance allowance_;
  /// The clauses furthest from the written one that were shown not to help.
  std::optional<ScopeClause> largest_;
  std::optional<ScopeClause> longest_;
};

/// What overflows in the first counterexample; null unless something does in all of them.
const Expr* overflowIn(Workbench& bench, const Failure& failure) {
  const Expr* first = nullptr;
  std::vector<Claim> claims{bench.original().goals[failure.command]};
  for (const Expr* fact : bench.original().facts) claims.push_back({fact});
  for (const Sample* known : failure.counterexamples) {
    const Expr* own = firstOverflow(bench, known->instance, claims);
    if (own == nullptr) return nullptr;
    if (first == nullptr) first = own;
  }
  return first;
}

/// A scope that is far too small is a worse explanation, and an exact one is part of the question.
void weighChange(const ScopeClause& written, const ScopeClause& wanted, Evidence& evidence) {
  int growth = wanted.overall ? *wanted.overall - written.overall.value_or(kImpliedScope) : 0;
  for (std::size_t at = 0; at < written.sigs.size(); ++at) {
    const SigScope& entry = written.sigs[at];
    const int change = std::abs(wanted.sigs[at].count - entry.count);
    growth = std::max(growth, change);
    if (change > 0 && entry.exact && entry.count > 0 && !entry.sig->madeExactBy)
      evidence.set(Feature::Question);
    if (entry.exact && !wanted.sigs[at].exact) evidence.set(Feature::Inexact);
  }
  evidence.set(Feature::Growth, std::log2(std::max(growth, 1)));
}

std::optional<Hypothesis> blameScope(Judge& judge, const Failure& failure) {
  Workbench& bench = judge.bench;
  const Command& command = *failure.result.command;
  Hypothesis hypothesis{.mistake = Mistake::Scope, .span = command.scope.span};
  std::optional<ScopeClause> clause;
  if (!failure.hasCounterexample()) {
    failure.diagnosis.insufficientScopes.clear();
    clause = ScopeSearch(judge, failure).sufficient();
    if (!clause) return std::nullopt;
    failure.diagnosis.sufficientScope = spellScope(judge.model, command, *clause);
  } else {
    const Expr* overflow = overflowIn(bench, failure);
    if (overflow == nullptr) return std::nullopt;
    hypothesis.mistake = Mistake::Overflow;
    hypothesis.rationale.code = Code::Overflow;
    hypothesis.rationale.overflow = overflow->span;
    hypothesis.rationale.bitWidth = bench.scope(failure.command).bitWidth;
    clause = ScopeSearch(judge, failure).withMoreBits(Verdict::Unsat);
  }
  if (clause) {
    hypothesis.evidence.set(Feature::Scope);
    if (clause->bitWidth != command.scope.bitWidth) hypothesis.rationale.code = Code::Overflow;
    const auto isCured = [&](const Diagnostic& warning) {
      return warning.span == hypothesis.rationale.overflow && warning.cure;
    };
    if (std::ranges::any_of(judge.context.input.options.warnings, isCured))
      hypothesis.evidence.set(Feature::Trap);
    weighChange(command.scope, *clause, hypothesis.evidence);
    hypothesis.rationale.scope = spellScope(judge.model, command, *clause);
    hypothesis.rationale.proved = true;
    hypothesis.correction = ScopeEdit{changeScope(judge.model, command, *clause)};
    return hypothesis;
  }
  // No width is enough, so the model may well lack a bound; this is not the only explanation.
  hypothesis.evidence.set(Feature::Cause);
  const std::vector<Claim> claims = claimsOf(judge.model, command);
  const auto needsOverflow = [&](const Sample* known) {
    return decisiveOverflow(bench, known->instance, claims) != nullptr;
  };
  const auto isAboutIt = [&](const Diagnostic& warning) {
    return warning.code == Code::Overflow && warning.span == hypothesis.rationale.overflow;
  };
  const auto& warnings = judge.context.input.options.warnings;
  const auto warned = std::ranges::find_if(warnings, isAboutIt);
  if (warned != warnings.end() && std::ranges::all_of(failure.counterexamples, needsOverflow)) {
    hypothesis.evidence.set(Feature::Trap);
    if (bench.options().semantics.preventOverflow) {
      hypothesis.rationale.quote(*warned);
      return hypothesis;
    }
  }
  Semantics guarded = bench.options().semantics;
  if (std::exchange(guarded.preventOverflow, true)) return std::nullopt;
  const Verdict verdict =
      solveInScope(bench, command, command.scope, within(budgets::kOtherScope), guarded).verdict;
  return verdict == Verdict::Unsat ? std::optional(hypothesis) : std::nullopt;
}

}  // namespace

void proposeScopes(Judge& judge) {
  // Scopes are written command by command, so one hypothesis gathers the edits of them all.
  std::optional<Hypothesis> all;
  for (const Failure* failure : judge.context.failures) {
    std::optional<Hypothesis> own = blameScope(judge, *failure);
    if (!own || judge.bench.sites().trust().keepsScope(*failure->result.command)) return;
    if (!all) {
      all = std::move(own);
    } else if (all->correction && own->correction) {
      all->correction = ScopeEdit{
          combined(judge.context.textOf(*all->correction), judge.context.textOf(*own->correction))
              .value()};
    } else {
      return;
    }
  }
  judge.accept(std::move(*all));
}

}  // namespace assay
