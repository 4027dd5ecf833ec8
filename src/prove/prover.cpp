#include "prove/prover.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>

#include "prove/guessing.hpp"
#include "prove/pruning.hpp"
#include "prove/reduction.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostSamples = 4'000;
constexpr unsigned kDeepestInduction = 200;
constexpr unsigned kMostRounds = 32;
constexpr unsigned kSharesAtOnce = 3;
/// Work on cases is not lost when the effort runs out, so it gets more.
constexpr unsigned kSharesByCases = 8;

Safety proveFromSamples(const Circuit& circuit, const SafetyProblem& problem, std::uint64_t allowed,
                        Effort& whole, const Stop& stop) {
  Effort walking = whole.part(allowed / 4);
  const Samples samples = sampleStates(circuit, problem, kMostSamples, walking, stop);
  if (samples.reachBad) return Safety::Violated;
  if (samples.areAll) {
    Invariant reachable{Invariant::Form::InsideSome};
    for (const LatchValues& state : samples.states) reachable.cubes.push_back(cubeOf(state));
    // The walk misses a bad step only if it started afresh just after reaching its state.
    return isInductive(circuit, problem, reachable, true, stop) ? Safety::Proved : Safety::Violated;
  }
  Effort guessing = whole.part(allowed / 2);
  std::optional<Invariant> invariant =
      guessInvariant(circuit, problem, samples.states, guessing, stop);
  if (!invariant || !isInductive(circuit, problem, *invariant, false, stop)) invariant.emplace();
  Effort inducing = whole.part(allowed / 4);
  return proveByInduction(circuit, problem, *invariant, kDeepestInduction, inducing, stop);
}

/// Each reduction may take what is `allowed`.
bool provesWhole(const Circuit& circuit, const PathProblem& problem, std::uint64_t allowed,
                 Effort& whole, const Stop& stop) {
  const auto decide = [&](const Circuit& extended, const SafetyProblem& reduced) {
    Effort plain = whole.part(allowed / 2);
    const Safety found = proveByInduction(extended, reduced, {}, 1, plain, stop);
    return found != Safety::Open ? found
                                 : proveFromSamples(extended, reduced, allowed, whole, stop);
  };
  return decidePaths(circuit, problem, decide) == Safety::Proved;
}

}  // namespace

Prover::Prover(Paths paths, Stop stop)
    : circuit_(std::move(paths.circuit)),
      problem_(std::move(paths.problem)),
      stop_(std::move(stop)) {}

bool Prover::proves(std::uint64_t effort) {
  Effort atOnce(kSharesAtOnce * effort);
  Effort pruning = atOnce.part(effort / 2);
  if (!cases_ && prune(circuit_, problem_, pruning, stop_)) return true;
  if (provesWhole(circuit_, problem_, effort, atOnce, stop_)) return true;
  if (std::ranges::none_of(problem_.latches, &Latch::isFrozen)) return false;

  if (!cases_) cases_.emplace(circuit_, problem_, stop_);
  Effort byCases(kSharesByCases * effort);
  const auto provesCase = [&](Circuit& circuit, PathProblem& problem) {
    Effort own = byCases.part(effort);
    return prune(circuit, problem, own, stop_) ||
           provesWhole(circuit, problem, effort / 2, own, stop_);
  };
  return cases_->proveAll(provesCase, byCases);
}

Safety decidePaths(const Circuit& circuit, const PathProblem& problem,
                   FunctionRef<Safety(const Circuit&, const SafetyProblem&)> decide) {
  Circuit extended = circuit;
  for (unsigned rounds = 0; rounds <= kMostRounds; rounds = std::max(2 * rounds, 1U)) {
    const Safety found = decide(extended, countingRounds(extended, problem, rounds));
    if (found != Safety::Violated) return found;
  }
  return decide(extended, closingLoop(extended, problem));
}

}  // namespace assay
