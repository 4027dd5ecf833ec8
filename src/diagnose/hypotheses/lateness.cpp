// A trace goes on forever, so blocking an action that fires after the violation removes the
// counterexample too, but only by leaving the bad state without a successor. That explains nothing.

#include <algorithm>

#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/observation.hpp"

namespace assay {

namespace {

std::size_t findFirstStepTooLate(Workbench& bench, Sample& sample, std::size_t command) {
  const Claim goal = bench.original().goals[command];
  std::size_t futures = 0;
  bool isOfSteps = false;
  forEachReached(*goal.formula, [&](const Expr& node) {
    isOfSteps = isOfSteps || node.op == Op::Prime;
    futures += isTemporal(node.op) && node.op != Op::Prime ? 1 : 0;
  });
  std::size_t first = SIZE_MAX;
  if (goal.holds || futures != 1) return first;
  for (const Expr* conclusion : conclusionsOf(*goal.formula)) {
    if (reaches(*conclusion,
                [](const Expr& node) { return isTemporal(node.op) && node.op != Op::Prime; }))
      return SIZE_MAX;
    for (const Occasion& violation :
         OccasionFinder(bench, *conclusion, {command}).in(sample, false)) {
      first = std::min(first, violation.step + (isOfSteps ? 1 : 0));
    }
  }
  return first;
}

}  // namespace

std::size_t firstStepTooLate(MistakeSearch& search, Sample& sample, std::size_t command) {
  const auto [known, added] = search.lateSteps.try_emplace({&sample, command});
  if (added) known->second = findFirstStepTooLate(search.bench, sample, command);
  return known->second;
}

void excuseLateActions(MistakeSearch& search) {
  if (!search.model.hasVariableRelations) return;
  const std::vector<MistakeSearch::Counterexample> counterexamples = search.counterexamples();
  std::vector<std::size_t> limits;
  for (const auto& [sample, command] : counterexamples)
    limits.push_back(firstStepTooLate(search, *sample, command));
  for (const Action& action : search.tools.roles.actions()) {
    const Expr& body = *action.function->body;
    const Lead* whole = search.leadAt(body.span);
    if (whole == nullptr || !whole->sufficient || whole->place->polarity != Polarity::Positive)
      continue;
    OccasionFinder finder(search.bench, body, search.commands());
    bool isLate = false;
    for (std::size_t at = 0; at < limits.size() && !isLate; ++at) {
      const auto comesLate = [&](const Occasion& firing) { return firing.step >= limits[at]; };
      isLate = limits[at] != SIZE_MAX &&
               std::ranges::all_of(finder.in(*counterexamples[at].sample, true), comesLate);
    }
    for (Lead& lead : search.leads) {
      if (!isLate || !body.span.contains(lead.place->span)) continue;
      lead.sufficient = false;
      lead.evidence.set(Feature::Cause, 0);
    }
  }
}

}  // namespace assay
