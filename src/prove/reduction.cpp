// Two ways to reduce liveness to safety. Counting rounds (k-liveness) adds few latches and gives
// short proofs, but cannot show that there is a path. Saving a state and waiting for its return is
// exact, but doubles the latches.

#include "prove/reduction.hpp"

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

namespace assay {
namespace {

class Observer {
 public:
  Observer(Circuit& circuit, const PathProblem& paths) : problem{paths}, circuit_(circuit) {}

  /// Whether the event has happened by this step.
  Literal seen(Literal event) {
    const Literal now = circuit_.input();
    problem.latches.push_back({now, circuit_.either(now, event), true});
    return problem.latches.back().next;
  }

  /// Whether every one of the events has, counting only the steps at which `counts` holds.
  Literal allSeen(const Literals& events, Literal counts = kTrue) {
    Literals all{counts};
    for (const Literal event : events) all.push_back(seen(circuit_.both(counts, event)));
    return circuit_.all(all);
  }

  /// Whether the event happened at an earlier step.
  Literal seenBefore(Literal event) {
    seen(event);
    return problem.latches.back().now;
  }

  SafetyProblem problem;

 private:
  Circuit& circuit_;
};

}  // namespace

SafetyProblem countingRounds(Circuit& circuit, const PathProblem& problem, unsigned rounds) {
  Observer observer(circuit, problem);
  const bool isPlain = rounds == 0 && problem.goals.size() == 1;
  Literal counted = isPlain ? problem.goals.front() : observer.allSeen(problem.goals);
  if (rounds > 0) {
    std::vector<Latch>& latches = observer.problem.latches;
    const std::size_t first = latches.size();
    const Literal round = problem.fairness.size() == 1
                              ? circuit.both(counted, problem.fairness.front())
                              : observer.allSeen(problem.fairness, counted);
    for (Latch& latch : std::span(latches).subspan(first))
      latch.next = circuit.both(latch.next, ~round);
    // In unary, since an invariant says "at most so many" more easily of that.
    for (counted = round; rounds > 1; --rounds)
      counted = circuit.both(round, observer.seenBefore(counted));
  }
  observer.problem.bad = counted;
  return std::move(observer.problem);
}

SafetyProblem closingLoop(Circuit& circuit, const PathProblem& problem) {
  Observer observer(circuit, problem);
  const Literal inLoop =
      observer.seen(circuit.both(observer.allSeen(problem.goals), circuit.input()));
  const Literal saved = observer.problem.latches.back().now;
  Literals closes{observer.allSeen(problem.fairness, inLoop)};
  for (const Latch& latch : problem.latches) {
    if (latch.isFrozen()) continue;
    const Literal copy = circuit.input();
    const Literal start = circuit.choice(saved, copy, circuit.both(inLoop, latch.now));
    observer.problem.latches.push_back({copy, start, true});
    closes.push_back(circuit.iff(start, latch.next));
  }
  observer.problem.bad = circuit.all(closes);
  return std::move(observer.problem);
}

}  // namespace assay
