// Two spellings of one correction should add up and not compete. And whatever one edit can put
// right, an added statement can too, by saying again what the edited text would. The author meant
// that text to say it, so such an addition is the worse explanation.

#include "diagnose/judge/equivalence.hpp"

#include <algorithm>
#include <vector>

#include "diagnose/evidence/tuning.hpp"
#include "edit/formulas.hpp"

namespace assay {
namespace {

/// Whether the fact looks like a long way of saying what the declaration would.
bool standsFor(const Hypothesis& declaration, const Hypothesis& fact) {
  if (!declaration.evidence.has(Feature::Multiplicity) || !fact.evidence.has(Feature::Fact))
    return false;
  const auto isClosure = [](const Expr& node) { return node.op == Op::Closure; };
  if (fact.tree() == nullptr) return false;
  const std::vector<const Expr*>& added = fact.tree()->facts;
  if (added.empty() || reaches(*added.front(), isClosure)) return false;
  if (!fact.evidence.has(Feature::Usual))
    return intersects(declaration.rationale.relations, relationsIn(*added.front()));
  return declaration.rationale.relations == fact.rationale.relations &&
         lossOf(declaration) <= lossOf(fact);
}

/// A new fact also counts if it adds just what the edited text says, while the old text stays.
bool meanTheSame(Judge& judge, const Hypothesis& edit, const Hypothesis& other) {
  Workbench& bench = judge.bench;
  const std::size_t command = judge.context.principal().command;
  if (lacksConstraint(edit.mistake) || !other.tree()->mutations.empty())
    return areEquivalent(bench, command, *edit.tree(), *other.tree());
  const auto excludes = [&](const TreeEdit& correction, Claim claim) {
    return claim.formula != nullptr &&
           bench.find(command, bench.vary(correction), {&claim, 1}, within(budgets::kSample))
                   .verdict == Verdict::Unsat;
  };
  return excludes(*edit.tree(), {chain(Op::And, other.tree()->facts, bench.factory()), false}) &&
         excludes(*other.tree(), {allowedOnlyBy(bench, *other.tree(), *edit.tree())});
}

/// Marks what it means for an addition to be the same as a small edit.
void markRewording(Hypothesis& edit, Hypothesis& addition) {
  if (!edit.evidence.has(Feature::Slip) || edit.evidence.has(Feature::Odder) ||
      edit.mutation()->cost > kOneTokenCost)
    return;
  addition.evidence.set(Feature::Reworded);
  // A statement that is one token away from a usual rule was meant to be that rule.
  if (addition.evidence.has(Feature::Usual) &&
      edit.mutation()->replacements.front().with->op != Op::ReflexiveClosure)
    edit.evidence.set(Feature::Usual);
}

}  // namespace

void findEquivalents(Judge& judge, std::deque<Hypothesis>& hypotheses) {
  std::vector<Hypothesis*> likeliest;
  for (Hypothesis& each : hypotheses) {
    const auto saysIt = [&](const Hypothesis& edit) { return standsFor(edit, each); };
    if (each.correction && std::ranges::any_of(hypotheses, saysIt))
      each.evidence.set(Feature::Declarable);
    if (each.isCorrected() && each.tree() != nullptr && each.mistake != Mistake::Assertion &&
        !each.evidence.has(Feature::Specified))
      likeliest.push_back(&each);
  }
  std::ranges::stable_sort(likeliest, std::greater{},
                           [&](const Hypothesis* each) { return judge.promiseOf(each->evidence); });
  likeliest.resize(std::min(likeliest.size(), tuning::kManyPlaces));
  // Far behind the best, a correction adds nothing that shows.
  while (likeliest.size() > 2 &&
         judge.promiseOf(likeliest.back()->evidence) <
             judge.promiseOf(likeliest.front()->evidence) - tuning::kRivalMargin)
    likeliest.pop_back();
  const Allowance allowance(judge.bench, budgets::kSideEffects);
  for (auto later = likeliest.begin(); later != likeliest.end(); ++later) {
    for (Hypothesis* earlier : std::span(likeliest).first(later - likeliest.begin())) {
      if (allowance.spent()) return;
      if (earlier->sameAs != nullptr) continue;
      // One stands for its class, and that should be an edit if one is among them.
      const bool takesOver =
          lacksConstraint(earlier->mistake) && !lacksConstraint((*later)->mistake);
      Hypothesis& leader = takesOver ? **later : *earlier;
      Hypothesis& other = takesOver ? *earlier : **later;
      if (!meanTheSame(judge, leader, other)) continue;
      for (Hypothesis* each : likeliest) {
        if (each != &other && each->sameAs != &other) continue;
        each->sameAs = &leader;
        if (lacksConstraint(each->mistake)) markRewording(leader, *each);
      }
      break;
    }
  }
}

}  // namespace assay
