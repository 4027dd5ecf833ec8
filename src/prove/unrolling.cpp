#include "prove/unrolling.hpp"

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>

namespace assay {

Unrolling::Unrolling(const Circuit& source, const TransitionSystem& system, Start start,
                     const Stop& stop)
    : circuit(stop),
      solver(circuit, stop, Solver::Aim::Refutation),
      source_(source),
      system_(system),
      start_(start) {
  Literals& first = states_.emplace_back();
  for (const Latch& latch : system.latches)
    first.push_back(start == Start::Initial && latch.startsFalse ? kFalse : circuit.input());
}

void Unrolling::addStep() {
  Image& step = steps_.emplace_back(source_, circuit);
  for (std::size_t at = 0; at < system_.latches.size(); ++at)
    step.set(system_.latches[at].now, states_.back()[at]);
  Literals next;
  for (const Latch& latch : system_.latches) next.push_back(step.of(latch.next));
  states_.push_back(std::move(next));
  if (steps_.size() == 1 && start_ == Start::Initial) solver.require(step.of(system_.initial));
  solver.require(step.of(system_.transition));
}

Answer Effort::solve(Solver& solver, std::span<const Literal> assumptions) {
  constexpr std::int64_t kConflictsPerTurn = 500;
  Answer answer = Answer::OutOfBudget;
  for (std::int64_t turn = kConflictsPerTurn; answer == Answer::OutOfBudget && !spent();
       turn += turn / 4) {
    const std::uint64_t before = solver.effort();
    solver.setBudget(turn);
    answer = solver.solve(assumptions);
    charge(solver.effort() - before);
  }
  return answer;
}

}  // namespace assay
