// A trace goes on forever, so blocking an action that fires after the violation removes the
// counterexample too, but only by leaving the bad state without a successor. That explains nothing.

#include "diagnose/context/lateness.hpp"

#include <algorithm>

#include "diagnose/context/observation.hpp"
#include "roles/reach.hpp"

namespace assay {

std::size_t firstStepTooLate(Workbench& bench, Sample& sample, std::size_t command) {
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
    for (const Valuation& violation :
         ValuationFinder(bench, *conclusion, {command}).in(sample, false)) {
      first = std::min(first, violation.step + (isOfSteps ? 1 : 0));
    }
  }
  return first;
}

}  // namespace assay
