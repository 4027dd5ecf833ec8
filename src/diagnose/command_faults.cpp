#include "diagnose/command_faults.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "diagnose/ranking.hpp"
#include "diagnose/wording.hpp"

namespace assay {
namespace {

constexpr Budget kRetryBudget{10'000};
constexpr std::uint64_t kRetryWork = 5'000'000;
constexpr int kMostExtraAtoms = 3;
constexpr int kDefaultOverallScope = 3;
constexpr unsigned kMostExtraBits = 3;
constexpr unsigned kWidestIntegers = 9;

/// The verdict of the command in another scope, or under other semantics.
Verdict retry(Workbench& bench, const Command& command, Semantics semantics) {
  try {
    ModelFinder finder(bench.model(), deriveScope(bench.model(), command),
                       constraintsOf(bench.model()), semantics, bench.options().stop);
    const Claim goal = goalOf(command);
    const Outcome outcome =
        finder.solve({&goal, 1}, {.budget = kRetryBudget, .shortestTrace = false});
    bench.charge(finder.effort());
    return outcome.verdict;
  } catch (const ModelError&) {
    return Verdict::Unknown;
  } catch (const LimitError&) {
    return Verdict::Unknown;
  }
}

bool isExact(const SigScope& entry) { return entry.exact || entry.sig->madeExactBy; }

/// An exact scope is a demand as well as a limit, so it can be left as it is.
Command withMoreAtoms(Command command, int extra, bool alsoExact) {
  ScopeClause& clause = command.scope;
  if (clause.overall || clause.sigs.empty()) {
    clause.overall = clause.overall.value_or(kDefaultOverallScope) + extra;
  }
  if (clause.sequenceLength) *clause.sequenceLength += extra;
  for (SigScope& entry : clause.sigs) {
    if (entry.sig->multiplicity == Multiplicity::One || (isExact(entry) && !alsoExact)) continue;
    entry.count += extra;
    entry.lastCount += extra;
  }
  return command;
}

std::string describeClause(const ScopeClause& clause) {
  std::string entries;
  for (const SigScope& entry : clause.sigs) {
    entries += fmt::format("{}{}{} {}", entries.empty() ? "" : ", ", entry.exact ? "exactly " : "",
                           entry.count, entry.sig->name);
  }
  if (!clause.overall) return "for " + entries;
  return fmt::format("for {}{}{}", *clause.overall, entries.empty() ? "" : " but ", entries);
}

/// The first larger scope in which the command has an instance, in words.
std::optional<std::string> sufficientScope(Workbench& bench, Failure& failure) {
  const Command& command = *failure.result.command;
  const Scope& scope = bench.scope(failure.command);
  const Semantics semantics = bench.options().semantics;
  const Allowance allowance(bench, kRetryWork);
  int refuted = 0;
  for (int extra = 1; extra <= kMostExtraAtoms && refuted == extra - 1 && !allowance.spent();
       ++extra) {
    for (const bool alsoExact : {false, true}) {
      if (!alsoExact && std::ranges::none_of(command.scope.sigs, isExact)) continue;
      const Command larger = withMoreAtoms(command, extra, alsoExact);
      const Verdict verdict = retry(bench, larger, semantics);
      if (verdict == Verdict::Sat) return "with `" + describeClause(larger.scope) + "`";
      if (verdict == Verdict::Unsat && alsoExact) refuted = extra;
    }
  }
  if (scope.temporal && !scope.unboundedSteps) {
    Command longer = command;
    longer.scope.steps = StepScope{.most = 2 * static_cast<int>(scope.mostSteps)};
    if (retry(bench, longer, semantics) == Verdict::Sat) {
      return fmt::format("with `{} steps`", 2 * scope.mostSteps);
    }
  }
  if (refuted > 0) {
    failure.diagnosis.findings.push_back(
        fmt::format("a larger scope does not help: there is no instance with `{}` either",
                    describeClause(withMoreAtoms(command, refuted, true).scope)));
  }
  return std::nullopt;
}

/// The first wider integers under which the command has the verdict.
std::optional<unsigned> sufficientWidth(Workbench& bench, const Failure& failure, Verdict wanted) {
  Command wider = *failure.result.command;
  const unsigned width = bench.scope(failure.command).bitWidth;
  for (unsigned bits = width + 1; bits <= std::min(width + kMostExtraBits, kWidestIntegers);
       ++bits) {
    wider.scope.bitWidth = static_cast<int>(bits);
    const Verdict verdict = retry(bench, wider, bench.options().semantics);
    if (verdict == wanted) return bits;
    if (verdict == Verdict::Unknown) break;
  }
  return std::nullopt;
}

/// Finds the smallest of the user's expressions within which arithmetic overflows.
class OverflowProbe : public Probe {
 public:
  OverflowProbe(const Model& model, Evaluator& evaluator) : model_(model), evaluator_(evaluator) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return !node.implicit && node.span.valid() && !model_.sources->file(node.span.file).bundled();
  }
  void formula(const Visit& visit, bool& /*value*/) override { look(visit); }
  void relation(const Visit& visit, TupleSet& /*value*/) override { look(visit); }

  const Expr* overflowing = nullptr;

 private:
  void look(const Visit& visit) {
    if (overflowing == nullptr && evaluator_.takeOverflow() != nullptr) overflowing = &visit.node();
  }

  const Model& model_;
  Evaluator& evaluator_;
};

/// Null if nothing overflows in the instance.
const Expr* overflowIn(Workbench& bench, const Failure& failure, const Instance& instance) {
  Sample sample(bench.model(), instance, bench.options());
  OverflowProbe probe(bench.model(), sample.evaluator);
  sample.evaluator.setProbe(&probe);
  bench.satisfies(sample, bench.original().goals[failure.command]);
  for (const Expr* fact : bench.original().facts) bench.satisfies(sample, {fact});
  return probe.overflowing;
}

std::optional<Suspect> blameOverflow(Workbench& bench, Failure& failure) {
  if (bench.options().semantics.preventOverflow) return std::nullopt;
  const Expr* node = nullptr;
  for (const Sample* bad : failure.bad) {
    const Expr* overflowing = overflowIn(bench, failure, bad->instance);
    if (overflowing == nullptr) return std::nullopt;
    if (node == nullptr) node = overflowing;
  }
  if (node == nullptr) return std::nullopt;

  const Model& model = bench.model();
  const Command& command = *failure.result.command;

  const unsigned width = std::max(bench.scope(failure.command).bitWidth, 1U);
  const std::string wraps =
      fmt::format("the counterexample exists only because {} overflows the integers, {} to {}",
                  quote(model, node->span), -(1 << (width - 1)), (1 << (width - 1)) - 1);
  Suspect suspect{.span = command.scope.span, .kind = SuspectKind::Scope, .score = kDecisiveScore};
  suspect.related.push_back({node->span, "this overflows"});

  Semantics guarded = bench.options().semantics;
  guarded.preventOverflow = true;
  if (const auto bits = sufficientWidth(bench, failure, Verdict::Unsat)) {
    suspect.reason = fmt::format("{}; with `{} Int` there is none", wraps, *bits);
  } else if (retry(bench, command, guarded) == Verdict::Unsat) {
    // No width is enough, so the model may well lack a bound; it is not the only explanation.
    suspect.reason = wraps + "; wider integers overflow too, but with --no-overflow there is none";
    suspect.score = scoreOfOmission({});
  } else {
    return std::nullopt;
  }

  return suspect;
}

bool usesArithmetic(const Failure& failure) {
  bool found = false;
  const auto look = [&](const Expr& node) { found |= isNumeric(node.op); };
  forEachReached(*failure.result.command->formula, look);
  for (const Requirement& member : failure.conflict) {
    if (member.statement != nullptr) forEachReached(*member.statement, look);
  }
  return found;
}

std::optional<Suspect> blameScope(Workbench& bench, Failure& failure) {
  std::optional<std::string> remedy = sufficientScope(bench, failure);
  if (!remedy && usesArithmetic(failure)) {
    if (const auto bits = sufficientWidth(bench, failure, Verdict::Sat)) {
      remedy = fmt::format("with `{} Int`", *bits);
    }
  }
  if (!remedy) return std::nullopt;
  failure.diagnosis.findings.push_back(*remedy + " there is an instance");
  return Suspect{.span = failure.result.command->scope.span,
                 .kind = SuspectKind::Scope,
                 .score = kDecisiveScore,
                 .reason = "the scope is too small: " + failure.diagnosis.findings.back()};
}

std::optional<Suspect> blameAssertion(const Failure& failure) {
  const bool onItsOwn = failure.conflictFound && failure.conflict.empty();
  const bool restsOnText = std::ranges::any_of(failure.places.all(), [](const SourcePlace& place) {
    return place.editable() && place.function != nullptr && !place.inFacts;
  });
  const Command& command = *failure.result.command;
  const bool decisive = onItsOwn && !restsOnText;
  return Suspect{.span = command.target ? command.target->span : command.span,
                 .kind = SuspectKind::Assertion,
                 .score = decisive ? kDecisiveScore : 1,
                 .reason = onItsOwn
                               ? "no instance can satisfy this assertion, whatever the facts say"
                               : "no instance of the model satisfies this assertion"};
}

Diagnostic vacuityWarning(Workbench& bench, std::size_t command) {
  const Command& check = *bench.commands()[command];
  Diagnostic warning{.severity = Severity::Warning,
                     .span = check.span,
                     .message = fmt::format("`{}` passes only because {}", check.label,
                                            bench.scope(command).temporal
                                                ? "no trace satisfies the facts in its scope"
                                                : "the facts are inconsistent in its scope"),
                     .help = "with no instance at all, every assertion holds"};
  const Claim anything{bench.factory().make(Op::True)};
  if (const auto conflict = findConflict(bench, command, bench.original(), anything)) {
    warning.notes = describeConflict(bench, command, *conflict);
  }
  return warning;
}

}  // namespace

std::vector<Suspect> blameCommand(Workbench& bench, Failure& failure) {
  std::vector<Suspect> suspects;
  const auto add = [&](std::optional<Suspect> suspect) {
    if (suspect) suspects.push_back(std::move(*suspect));
  };
  add(failure.hasCounterexample() ? blameOverflow(bench, failure) : blameScope(bench, failure));
  if (failure.hasCounterexample() && failure.impossible && suspects.empty()) {
    add(blameAssertion(failure));
  }
  return suspects;
}

std::vector<Diagnostic> vacuityWarnings(Workbench& bench, std::span<const CommandResult> results) {
  std::vector<const Scope*> consistent;
  for (std::size_t command = 0; command < results.size(); ++command) {
    if (results[command].instance) consistent.push_back(&bench.scope(command));
  }
  std::vector<Diagnostic> warnings;
  for (std::size_t command = 0; command < results.size(); ++command) {
    const CommandResult& result = results[command];
    if (!result.asExpected() || result.instance || result.command->kind != CommandKind::Check ||
        std::ranges::count(consistent, &bench.scope(command)) > 0) {
      continue;
    }
    const SolveOptions options{.budget = kRetryBudget, .shortestTrace = false};
    if (bench.solve(command, bench.original(), {}, options).verdict == Verdict::Unsat) {
      warnings.push_back(vacuityWarning(bench, command));
    } else {
      consistent.push_back(&bench.scope(command));
    }
  }
  return warnings;
}

}  // namespace assay
