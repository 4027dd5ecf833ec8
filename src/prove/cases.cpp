// A frozen latch keeps its first value, so each path belongs to one valuation of the frozen
// latches. The solver lists the valuations that a first step allows, and one is struck off only
// once it is proved to have no path.

#include "prove/cases.hpp"

#include <cstdint>

#include "prove/sampling.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kEffortPerNode = 10;

}  // namespace

Cases::Cases(const Circuit& circuit, const PathProblem& problem, const Stop& stop)
    : circuit_(circuit),
      problem_(problem),
      stop_(stop),
      first_(circuit, problem, Unrolling::Start::Initial, stop) {
  first_.addStep();
}

PathProblem Cases::specialize(Circuit& target) const {
  Image image(circuit_, target);
  for (const LatchValue frozen : *current_)
    image.set(problem_.latches[frozen.latch].now, kTrue ^ !frozen.value);
  PathProblem own{{{}, image.of(problem_.initial), image.of(problem_.transition)}};
  for (const Latch& latch : problem_.latches) {
    if (!latch.isFrozen())
      own.latches.push_back({image.of(latch.now), image.of(latch.next), latch.startsFalse});
  }
  for (const Literal goal : problem_.goals) own.goals.push_back(image.of(goal));
  for (const Literal condition : problem_.fairness) own.fairness.push_back(image.of(condition));
  return own;
}

bool Cases::proveAll(FunctionRef<bool(Circuit&, PathProblem&)> proves, Effort& effort) {
  for (;; current_.reset()) {
    if (!current_) {
      const Answer answer = effort.solve(first_.solver);
      if (answer != Answer::Satisfiable) return answer == Answer::Unsatisfiable;
      current_ = cubeOf(valuesOf(first_.state(0), first_.solver));
      std::erase_if(*current_,
                    [&](LatchValue each) { return !problem_.latches[each.latch].isFrozen(); });
    }
    Circuit target(stop_);
    PathProblem own = specialize(target);
    effort.charge(kEffortPerNode * circuit_.size());
    if (!proves(target, own)) return false;
    first_.solver.require(~literalOf(*current_, first_.state(0), first_.circuit));
  }
}

}  // namespace assay
