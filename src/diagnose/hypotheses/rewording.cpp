// Whatever one edit can put right, an added statement can too, by saying again what the edited text
// would. The author meant that text to say it, so such an addition is the worse explanation.

#include <algorithm>
#include <vector>

#include "diagnose/hypotheses/hypotheses.hpp"

namespace assay {
namespace {

/// Whether the fact looks like a long way of saying what the declaration would.
bool standsFor(const Hypothesis& declaration, const Hypothesis& fact) {
  if (!declaration.grounds.evidence.has(Feature::Multiplicity)) return false;
  const auto isClosure = [](const Expr& node) { return node.op == Op::Closure; };
  const std::vector<const Expr*>& added = fact.correction->facts;
  if (added.empty() || reaches(*added.front(), isClosure)) return false;
  if (!fact.grounds.evidence.has(Feature::Usual))
    return intersects(declaration.grounds.relations, relationsIn(*added.front()));
  return declaration.grounds.relations == fact.grounds.relations &&
         lossOf(declaration) <= lossOf(fact);
}

void markDeclarableFacts(MistakeSearch& search) {
  for (Hypothesis& fact : search.hypotheses) {
    const auto saysIt = [&](const Hypothesis& edit) {
      return edit.mistake == Mistake::Declaration && standsFor(edit, fact);
    };
    if (fact.mistake == Mistake::Fact && std::ranges::any_of(search.hypotheses, saysIt))
      fact.grounds.evidence.set(Feature::Declarable);
  }
}

/// Whether the model with the correction is shown to have no instance of `violation`.
bool rulesOut(MistakeSearch& search, const Correction& correction, const Expr* violation,
              const Allowance& allowance) {
  const Claim claim{violation};
  return violation != nullptr && !allowance.spent() &&
         search.bench
                 .find(search.principal().command, search.bench.vary(correction), {&claim, 1},
                       within(budgets::kGlance))
                 .verdict == Verdict::Unsat;
}

/// If some new fact says just what the edit of a fact would, all that imply the edit reword it.
void markFactsRewording(MistakeSearch& search, Hypothesis& edit, const Allowance& allowance) {
  std::vector<Hypothesis*> stronger;
  bool isReworded = false;
  for (Hypothesis& fact : search.hypotheses) {
    if (fact.mistake != Mistake::Fact || fact.correction->facts.empty() ||
        !rulesOut(search, *fact.correction, allowedOnlyBy(search.bench, {}, *edit.correction),
                  allowance))
      continue;
    stronger.push_back(&fact);
    const Expr* violation = search.bench.factory().make(Op::Not, {fact.correction->facts.front()});
    if (!rulesOut(search, *edit.correction, violation, allowance)) continue;
    isReworded = true;
    // A statement that is one token away from a usual rule was meant to be that rule.
    const Expr& edited = *edit.correction->mutations.front().replacements.front().with;
    if (fact.grounds.evidence.has(Feature::Usual) && edited.op != Op::ReflexiveClosure)
      edit.grounds.evidence.set(Feature::Usual);
  }
  if (!isReworded) return;
  for (Hypothesis* fact : stronger) fact->grounds.evidence.set(Feature::Reworded);
}

void markRewordedGuards(MistakeSearch& search) {
  const Allowance allowance(search.bench, budgets::kSideEffects);
  for (Hypothesis& guard : search.hypotheses) {
    if (guard.mistake != Mistake::Guard || !guard.grounds.evidence.has(Feature::Supersedes))
      continue;
    const auto saysTheSame = [&](const Hypothesis& edit) {
      return changesOneToken(edit) && guard.span.contains(edit.span) && !allowance.spent() &&
             areEquivalent(search.bench, search.principal().command, *edit.correction,
                           *guard.correction);
    };
    guard.grounds.evidence.set(Feature::Reworded,
                               std::ranges::any_of(search.hypotheses, saysTheSame));
  }
}

}  // namespace

void markRewordings(MistakeSearch& search) {
  markDeclarableFacts(search);
  const Allowance allowance(search.bench, budgets::kSideEffects);
  for (Hypothesis& edit : search.hypotheses) {
    if (changesOneToken(edit) && edit.place->inFacts) markFactsRewording(search, edit, allowance);
  }
  markRewordedGuards(search);
}

}  // namespace assay
