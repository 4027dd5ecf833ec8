// A check that passes tells nothing about the situations that cannot arise: all of them if the
// facts are inconsistent, those of a premise that never holds, and those that follow an action that
// never fires.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "lint/rules.hpp"
#include "query/premises.hpp"
#include "roles/transitions.hpp"

namespace assay {
namespace {

/// Whether the conclusion is `false` in other words, so that the check is meant to rule its premise
/// out.
bool concludesNothing(const Expr& source) {
  return source.body().freeVariables.empty() && relationsIn(source.body()).empty();
}

/// Whether, as written, it only restates the opposite of the premise: `all disj a, b | p implies a
/// = b`.
bool concludesSameness(const Expr& source) {
  const Expr& conclusion = source.body();
  return conclusion.op == Op::Equal && !conclusion.negated &&
         std::ranges::count(conclusion.operands, Op::VarRef, &Expr::op) == 2;
}

/// What becomes of one premise of the checks that pass.
struct Fate {
  Premise premise;
  /// The first such check, unless some command lets the premise hold.
  std::optional<std::size_t> vacuous;
  /// If it can hold, but only while this sig is empty.
  const Sig* emptied = nullptr;
  bool isOpen = false;
};
using PremiseFates = std::map<Span, Fate>;

/// The sigs that the premise ranges over and that the conclusion is about, unless the premise asks
/// about their size in so many words.
std::vector<const Sig*> sigsAtStake(const Model& model, const Expr& implication) {
  if (implication.op != Op::Implies) return {};
  std::set<const Sig*> counted;
  addSigsCounted(implication.operand(0), counted);
  std::vector<const Sig*> sigs;
  forEachReached(implication.operand(0), [&](const Expr& node) {
    if (node.op != Op::ForAll && node.op != Op::ForNo) return;
    const Sig* sig = node.declarations.front().bound->sig;
    if (sig == nullptr || !isDeclared(*sig) || sig->isVariable || sig->isSubset() ||
        counted.contains(sig) || std::ranges::count(sigs, sig) > 0)
      return;
    const auto isOfSig = [&](RelationId relation) {
      const Field* field = fieldOf(model, relation);
      return overlap(sig->type,
                     (field != nullptr ? field->owner : model.sigs[index(relation)])->type);
    };
    if (std::ranges::any_of(relationsIn(implication.body()), isOfSig)) sigs.push_back(sig);
  });
  return sigs;
}

void tryPremise(const LintContext& context, std::size_t command, Fate& fate,
                const Premise& premise) {
  ExprFactory& factory = context.bench.factory();
  const std::vector<const Sig*> sigs = sigsAtStake(context.model, *premise.source);
  std::vector<Claim> populated{{premise.formula}};
  for (const Sig* sig : sigs) populated.push_back(inhabited(*sig, factory));
  Verdict verdict = context.find(command, populated).verdict;
  if (verdict == Verdict::Unsat && !sigs.empty()) {
    verdict = context.find(command, {{premise.formula}}).verdict;
    const auto isEmptied = [&](const Sig* sig) {
      const Claim some = inhabited(*sig, factory);
      return context.find(command, {{premise.formula}, some}).verdict == Verdict::Unsat &&
             context.find(command, {some}).verdict == Verdict::Sat;
    };
    const auto emptied =
        verdict == Verdict::Sat ? std::ranges::find_if(sigs, isEmptied) : sigs.end();
    if (emptied != sigs.end()) {
      fate = {premise, command, *emptied};
      return;
    }
  }
  fate.isOpen = fate.isOpen || verdict == Verdict::Unknown;
  if (verdict == Verdict::Sat) fate.vacuous.reset();
}

void tryPremises(const LintContext& context, std::size_t command, PremiseFates& fates) {
  Workbench& bench = context.bench;
  const Command& check = *context.results[command].command;
  const std::vector<Premise> premises = premisesOf(check, bench.sites(), bench.factory());
  // Inner premises imply outer ones, so their instances spare the solver those.
  for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise) {
    const Expr& source = *premise->source;
    if ((source.op != Op::Implies && source.op != Op::ForAll) || concludesNothing(source) ||
        concludesSameness(source))
      continue;
    Fate& fate = fates.try_emplace(source.span, Fate{*premise, command}).first->second;
    if (fate.vacuous) tryPremise(context, command, fate, *premise);
  }
}

Diagnostic inconsistencyOf(const Command& check, const Scope& scope) {
  return warning(Code::InconsistentFacts, check.span,
                 fmt::format("`{}` passes only because {}", check.label,
                             scope.temporal ? "no trace satisfies the facts in its scope"
                                            : "the facts are inconsistent in its scope"),
                 "with no instance at all, every assertion holds");
}

void warnOfEmptyingPremise(const LintContext& context, const Fate& fate, BehaviourWarnings& found) {
  const std::vector<Claim> goals{{fate.premise.formula},
                                 inhabited(*fate.emptied, context.bench.factory())};
  Diagnostic told = warning(
      Code::VacuousCheck, fate.premise.source->operand(0).span,
      fmt::format("`{}` tests nothing: this premise holds only when there is no `{}` at all",
                  context.results[*fate.vacuous].command->label, fate.emptied->name),
      "a `run` of the premise with one such atom shows why");
  told.cure = forgottenDisjointness(context, *fate.vacuous, goals);
  context.warnWithReason(*fate.vacuous, goals, std::move(told), found);
}

Diagnostic vacuityOf(const Command& check, const Expr& source) {
  const bool isPremise = source.op == Op::Implies;
  Diagnostic told = warning(
      Code::VacuousCheck, isPremise ? source.operand(0).span : source.declarations.back().span,
      fmt::format(
          "`{}` tests nothing here: within its scope, {}", check.label,
          isPremise ? "this premise can never hold" : "these variables can never have a value"),
      "the facts or the scope rule it out; a `run` of the premise shows which");
  if (!check.span.contains(told.span)) told.notes = {{check.scope.span, "the scope"}};
  return told;
}

/// That the way is the one taken at some step.
Claim takenSometime(const LintContext& context, const Transition& transition, const Expr* way) {
  std::vector<const Expr*> others = transition.ways;
  std::erase(others, way);
  const Expr* alone = context.rewritten(*transition.choice, context.bench.forced(others, false));
  const Replacement never{transition.choice, context.bench.factory().make(Op::Not, {alone})};
  // The replacement is of the choice as a whole, so the copy within it is not rewritten again.
  return {context.rewritten(*transition.statement, {&never, 1}), false};
}

}  // namespace

void warnOfVacuity(const LintContext& context, BehaviourWarnings& found) {
  Workbench& bench = context.bench;
  PremiseFates fates;
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    if (!passes(context.results[command])) continue;
    PremiseFates tried = fates;
    tryPremises(context, command, tried);
    const Verdict consistency = context.find(command, {}).verdict;
    if (consistency == Verdict::Unknown) context.leaveOpen("whether the facts have any instance");
    if (consistency != Verdict::Unsat) {
      fates = std::move(tried);
      continue;
    }
    context.warnWithReason(command, {},
                           inconsistencyOf(*context.results[command].command, bench.scope(command)),
                           found);
  }
  Span outer;
  for (const auto& [span, fate] : fates) {
    if (!fate.vacuous || outer.contains(span)) continue;
    if (fate.isOpen) {
      context.leaveOpen(fmt::format("whether the premises of `{}` can hold",
                                    context.results[*fate.vacuous].command->label));
      continue;
    }
    outer = span;
    if (fate.emptied != nullptr) {
      warnOfEmptyingPremise(context, fate, found);
      continue;
    }
    context.warnWithReason(*fate.vacuous, {{fate.premise.formula}},
                           vacuityOf(*context.results[*fate.vacuous].command, *fate.premise.source),
                           found);
  }
}

void warnOfDeadActions(const LintContext& context, BehaviourWarnings& found) {
  // Where a counterexample is the news, there is no false comfort to warn of.
  const auto isRefuted = [](const CommandResult& each) { return each.failed() && each.instance; };
  if (std::ranges::any_of(context.results, isRefuted)) return;
  struct Candidate {
    const Action* action = nullptr;
    std::vector<Claim> assumed;
    /// A command whose scope has traces. Absent once the action is seen to fire, or may do so.
    std::optional<std::size_t> command;
  };
  std::map<Span, Candidate> dead;
  for (const Transition& transition : transitionsOf(context.model, context.roles)) {
    for (const Expr* way : transition.ways) {
      const Action* action = soleActionOf(context.roles, *way);
      if (action == nullptr) continue;
      std::vector<Claim> assumed;
      if (!transition.isFact) assumed.push_back({transition.context});
      std::vector<Claim> claims = assumed;
      claims.push_back(takenSometime(context, transition, way));
      const std::vector<std::size_t> scopes = context.scopes();
      bool isOpen = false;
      const auto isUnseen = [&](std::size_t command) {
        const Verdict verdict = context.find(command, claims).verdict;
        isOpen = isOpen || verdict == Verdict::Unknown;
        return verdict != Verdict::Sat;
      };
      const auto hasTrace = [&](std::size_t command) {
        return context.find(command, assumed).sample != nullptr;
      };
      const auto [entry, isNew] =
          dead.try_emplace(action->function->paragraph->nameSpan, Candidate{action, assumed});
      std::optional<std::size_t>& command = entry->second.command;
      if (!isNew && !command) continue;
      const bool isRuledOut = std::ranges::all_of(scopes, isUnseen);
      const auto own =
          isRuledOut && !isOpen ? std::ranges::find_if(scopes, hasTrace) : scopes.end();
      command = own != scopes.end() ? std::optional(*own) : std::nullopt;
      if (isRuledOut && isOpen)
        context.leaveOpen(fmt::format("whether `{}` can fire", action->function->name));
    }
  }
  for (auto& [name, candidate] : dead) {
    if (!candidate.command) continue;
    found.deadActions.push_back(candidate.action->function);
    candidate.assumed.push_back(
        explain::firingOf(context.model, *candidate.action, context.bench.factory()));
    context.warnWithReason(
        *candidate.command, candidate.assumed,
        warning(Code::DeadAction, name,
                fmt::format("`{}` can never fire within the scope of any command that was executed",
                            candidate.action->function->name),
                "its guard is never true, its statements contradict each other or a fact, or it "
                "needs more steps or atoms"),
        found);
  }
}

}  // namespace assay
