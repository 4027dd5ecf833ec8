#include "encode/scope.hpp"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>
#include <climits>
#include <set>

#include "encode/limits.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

using Origin = SigLimit::Origin;
constexpr int kUnscoped = -1;
constexpr int kDefaultScope = 3;
constexpr int kDefaultSequenceLength = 4;
constexpr int kDefaultBitWidth = 4;
constexpr int kWidestIntegers = 30;
constexpr int kDefaultSteps = 10;

int clampedCount(std::int64_t count) {
  return static_cast<int>(std::clamp<std::int64_t>(count, 0, INT_MAX));
}

/// Alloy's rules for giving every primitive sig a number of atoms.
class SigScopes {
 public:
  SigScopes(const Model& model, const Command& command)
      : model_(&model), clause_(&command.scope), limits_(model.sigs.size(), {kUnscoped}) {
    for (const Sig* sig : model.sigs) {
      if (sig->builtin == Sig::Builtin::No && !sig->isSubset()) primitive_.push_back(sig);
    }
  }

  std::vector<SigLimit> derive() {
    for (const SigScope& entry : clause_->sigs) applyWritten(entry);
    for (const Sig* sig : primitive_) applyMultiplicity(*sig);
    while (deriveAbstract() || deriveOverall() || deriveFromParents()) {
    }
    std::int64_t atoms = 0;
    for (const Sig* sig : primitive_) {
      if (!sig->isTopLevel()) continue;
      makeRoom(*sig);
      atoms += of(*sig).count;
      if (atoms > std::int64_t{limits::kAtoms}) {
        throw LimitError(clause_->span,
                         fmt::format("with {} atoms for `{}` the universe exceeds the limit of {}",
                                     of(*sig).count, sig->name, limits::kAtoms));
      }
    }
    for (SigLimit& limit : limits_) limit.count = std::max(limit.count, 0);
    return limits_;
  }

 private:
  SigLimit& of(const Sig& sig) { return limits_[index(sig.id)]; }
  bool scoped(const Sig& sig) { return of(sig).count != kUnscoped; }

  void applyWritten(const SigScope& entry) {
    const Sig& sig = *entry.sig;
    const auto refuseIf = [&](bool wrong, const char* why, const char* help = "") {
      if (wrong)
        throw ModelError(Code::BadScope, entry.span, fmt::format("`{}` {}", sig.name, why), help);
    };
    if (&sig == model_->strings) {
      refuseIf(std::ranges::count(clause_->sigs, &sig, &SigScope::sig) > 1,
               "is given a scope twice");
      refuseIf(!entry.exact, "needs an exact scope", "write `exactly` before the number");
      return;
    }
    refuseIf(sig.builtin != Sig::Builtin::No, "is built in, so it takes no scope");
    refuseIf(sig.isSubset(), "is a subset sig, so it takes no scope",
             "give a scope to the sig that it is in");
    refuseIf(sig.isEnum, "is an enum, so it takes no scope");
    refuseIf(scoped(sig) && of(sig).count != entry.count, "is given two different scopes");
    refuseIf(sig.isVariable && !sig.isTopLevel(),
             "is a `var` sig that extends another, so it takes no scope");
    refuseIf(sig.isVariable && entry.exact, "is a `var` sig, so its scope cannot be exact");
    refuseIf(sig.multiplicity == Multiplicity::One && !sig.isVariable && entry.count != 1,
             "is a `one` sig, so its scope can only be 1",
             "remove this entry, or remove `one` from the sig");
    refuseIf(sig.multiplicity == Multiplicity::Lone && !sig.isVariable && entry.count > 1,
             "is a `lone` sig, so its scope can only be 0 or 1");
    refuseIf(!allowsNone(sig) && entry.count < 1, "must have an atom, so its scope cannot be 0");
    of(sig) = {entry.count, entry.exact || of(sig).exact, Origin::Written};
  }

  static bool allowsNone(const Sig& sig) {
    return sig.multiplicity == Multiplicity::Set || sig.multiplicity == Multiplicity::Lone;
  }

  void applyMultiplicity(const Sig& sig) {
    if (sig.isVariable) return;
    if (sig.multiplicity == Multiplicity::One) of(sig) = {1, true, Origin::Multiplicity};
    if (sig.multiplicity == Multiplicity::Lone && !scoped(sig)) {
      of(sig) = {1, false, Origin::Multiplicity};
    }
  }

  bool deriveAbstract() {
    bool changed = false;
    for (const Sig* sig : primitive_) {
      if (!sig->isAbstract || sig->children.empty()) continue;
      std::int64_t sum = 0;
      std::vector<const Sig*> unscoped;
      for (const Sig* child : sig->children) {
        if (scoped(*child)) {
          sum += of(*child).count;
        } else {
          unscoped.push_back(child);
        }
      }
      if (unscoped.empty() && !scoped(*sig)) {
        of(*sig) = {clampedCount(sum), false, Origin::SumOfChildren};
        changed = true;
      } else if (unscoped.size() == 1 && scoped(*sig)) {
        of(*unscoped[0]) = {clampedCount(of(*sig).count - sum), false, Origin::RemainderOfParent};
        changed = true;
      }
    }
    return changed;
  }

  bool deriveOverall() {
    bool changed = false;
    for (const Sig* sig : primitive_) {
      if (!sig->isTopLevel() || scoped(*sig)) continue;
      if (!clause_->overall && !clause_->sigs.empty() && !sig->isEnum) {
        throw ModelError(Code::BadScope, clause_->span,
                         fmt::format("`{}` needs a scope", sig->name),
                         "list it too, or give an overall scope: `for 3 but ...`");
      }
      of(*sig) = {sig->isEnum ? 0 : clause_->overall.value_or(kDefaultScope)};
      changed = true;
    }
    return changed;
  }

  bool deriveFromParents() {
    bool changed = false;
    for (const Sig* sig : primitive_) {
      if (scoped(*sig)) continue;
      of(*sig) = {of(*sig->parent).count, false, Origin::Inherited};
      changed = true;
    }
    return changed;
  }

  /// Raises scopes to what exact descendants need, and returns how many atoms the sig must have.
  int makeRoom(const Sig& sig) {
    std::int64_t needed = 0;
    for (const Sig* child : sig.children) needed += makeRoom(*child);
    SigLimit& limit = of(sig);
    if (sig.madeExactBy) {
      if (sig.isVariable) {
        throw ModelError(
            Code::BadScope, *sig.madeExactBy,
            fmt::format("`{}` is a `var` sig, so its scope cannot be exact", sig.name));
      }
      limit.exact = true;
    }
    if (limit.count < needed) limit = {clampedCount(needed), limit.exact, Origin::Raised};
    return limit.exact ? limit.count : clampedCount(needed);
  }

  const Model* model_;
  const ScopeClause* clause_;
  std::vector<const Sig*> primitive_;
  std::vector<SigLimit> limits_;
};

/// What the formulas that a command solves mention, following calls.
struct Mentions {
  std::set<std::string> strings;
  bool time = false;
  absl::flat_hash_set<const Function*> entered;

  void add(const Expr& expr) {
    if (expr.op == Op::String) strings.insert(expr.text);
    time |= isTemporal(expr.op);
    if (expr.op == Op::Call && entered.insert(expr.function).second) add(*expr.function->body);
    forEachChild(expr, [&](const Expr& child) { add(child); });
  }
};

void deriveIntegers(const ScopeClause& clause, Scope& scope) {
  const int width = clause.bitWidth.value_or(kDefaultBitWidth);
  if (width > kWidestIntegers) {
    throw ModelError(Code::BadScope, clause.span,
                     fmt::format("a bit width is at most {}", kWidestIntegers),
                     "the number before `Int` counts bits, not integers");
  }
  if (std::size_t{1} << width > limits::kAtoms) {
    throw LimitError(clause.span,
                     fmt::format("`{} Int` makes {} integer atoms, beyond the limit of {} atoms",
                                 width, std::size_t{1} << width, limits::kAtoms),
                     "the number before `Int` counts bits, not integers");
  }
  const int largest = width == 0 ? 0 : (1 << (width - 1)) - 1;
  if (clause.sequenceLength > largest) {
    throw ModelError(
        Code::BadScope, clause.span,
        fmt::format("at bit width {} a sequence has at most {} elements", width, largest),
        "raise the scope of `Int`");
  }
  scope.bitWidth = width;
  scope.sequenceLength = clause.sequenceLength.value_or(
      std::min(clause.overall.value_or(kDefaultSequenceLength), largest));
}

void deriveSteps(const ScopeClause& clause, Scope& scope) {
  if (!scope.temporal) {
    if (!clause.steps) return;
    throw ModelError(Code::BadScope, clause.steps->span,
                     "`steps` is given, but nothing here changes over time",
                     "declare a `var` sig or field, or remove this entry");
  }
  const StepScope steps = clause.steps.value_or(StepScope{1, kDefaultSteps, clause.span});
  scope.leastSteps = std::max(steps.least, 1);
  scope.unboundedSteps = !steps.most;
  scope.mostSteps = steps.most.value_or(scope.leastSteps - 1 + limits::kUnboundedSteps);
  if (scope.mostSteps < scope.leastSteps) {
    throw ModelError(Code::BadScope, steps.span, "no trace has a length in this range",
                     "a trace has at least one state");
  }
}

void deriveStrings(const Model& model, const ScopeClause& clause, std::set<std::string> strings,
                   Scope& scope) {
  for (const SigScope& entry : clause.sigs) {
    if (entry.sig != model.strings) continue;
    const auto wanted = static_cast<std::size_t>(entry.count);
    if (wanted > limits::kAtoms) {
      throw LimitError(entry.span,
                       fmt::format("so many strings exceed the limit of {} atoms", limits::kAtoms));
    }
    for (int i = 0; strings.size() < wanted; ++i) strings.insert("String" + std::to_string(i));
  }
  scope.strings.assign(strings.begin(), strings.end());
}

}  // namespace

Scope deriveScope(const Model& model, const Command& command) {
  Mentions mentions;
  for (const Constraint& constraint : model.constraints) mentions.add(*constraint.formula);
  mentions.add(*command.formula);

  Scope scope{.sigs = SigScopes(model, command).derive()};
  scope.temporal = model.hasVariableRelations || mentions.time;
  deriveIntegers(command.scope, scope);
  deriveSteps(command.scope, scope);
  deriveStrings(model, command.scope, std::move(mentions.strings), scope);
  return scope;
}

}  // namespace assay
