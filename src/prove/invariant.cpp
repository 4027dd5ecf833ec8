#include "prove/invariant.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <utility>
#include <vector>

namespace assay {
namespace {

/// Forbids the repetitions in the solver's path, and returns whether there were any.
bool forbidRepetitions(Unrolling& path) {
  std::map<std::vector<bool>, std::size_t> firstWith;
  std::vector<std::pair<std::size_t, std::size_t>> repetitions;
  for (std::size_t step = 0; step < path.steps(); ++step) {
    std::vector<bool> values;
    for (const Literal latch : path.state(step)) values.push_back(path.solver.value(latch));
    const auto [first, added] = firstWith.try_emplace(std::move(values), step);
    if (!added) repetitions.emplace_back(first->second, step);
  }
  for (const auto& [one, other] : repetitions) {
    Literals differences;
    for (std::size_t at = 0; at < path.state(one).size(); ++at)
      differences.push_back(path.circuit.differ(path.state(one)[at], path.state(other)[at]));
    path.solver.require(path.circuit.any(differences));
  }
  return !repetitions.empty();
}

}  // namespace

Literal literalOf(const Cube& cube, const Literals& state, Circuit& circuit) {
  Literals values;
  for (const LatchValue value : cube) values.push_back(value.in(state));
  return circuit.all(values);
}

Literal Invariant::in(const Literals& state, Circuit& circuit) const {
  Literals members;
  for (const Cube& cube : cubes) members.push_back(literalOf(cube, state, circuit));
  return circuit.any(members) ^ (form == Form::OutsideAll);
}

bool isInductive(const Circuit& circuit, const SafetyProblem& problem, const Invariant& invariant,
                 bool excludesBad, const Stop& stop) {
  return std::ranges::all_of(
      std::array{Unrolling::Start::Initial, Unrolling::Start::Anywhere},
      [&](Unrolling::Start start) {
        Unrolling step(circuit, problem, start, stop);
        step.addStep();
        if (start == Unrolling::Start::Anywhere)
          step.solver.require(invariant.in(step.state(0), step.circuit));
        const Literal bad = step.at(0, problem.bad);
        if (excludesBad && step.solver.solve({&bad, 1}) != Answer::Unsatisfiable) return false;
        step.solver.require(~bad);
        const auto isImpossible = [&](Literal escape) {
          return step.solver.solve({&escape, 1}) == Answer::Unsatisfiable;
        };
        if (invariant.form == Invariant::Form::InsideSome)
          return isImpossible(~invariant.in(step.state(1), step.circuit));
        // One cube at a time is much easier than their disjunction.
        return std::ranges::all_of(invariant.cubes, [&](const Cube& cube) {
          Literals entered;
          for (const LatchValue value : cube) entered.push_back(value.in(step.state(1)));
          return step.solver.solve(entered) == Answer::Unsatisfiable;
        });
      });
}

Safety proveByInduction(const Circuit& circuit, const SafetyProblem& problem,
                        const Invariant& invariant, unsigned deepest, Effort& effort,
                        const Stop& stop) {
  Unrolling base(circuit, problem, Unrolling::Start::Initial, stop);
  Unrolling window(circuit, problem, Unrolling::Start::Anywhere, stop);
  // The window starts after the first step, so the base covers as many steps as the window has.
  for (std::size_t last = 0; last <= deepest; ++last) {
    base.addStep();
    const Literal early = base.at(last, problem.bad);
    const Answer reached = effort.solve(base.solver, {&early, 1});
    if (reached != Answer::Unsatisfiable)
      return reached == Answer::Satisfiable ? Safety::Violated : Safety::Open;
    base.solver.require(~early);

    window.addStep();
    window.solver.require(invariant.in(window.state(last), window.circuit));
    const Literal late = window.at(last, problem.bad);
    Answer answer = effort.solve(window.solver, {&late, 1});
    while (answer == Answer::Satisfiable && forbidRepetitions(window))
      answer = effort.solve(window.solver, {&late, 1});
    if (answer != Answer::Satisfiable)
      return answer == Answer::Unsatisfiable ? Safety::Proved : Safety::Open;
    window.solver.require(~late);
  }
  return Safety::Open;
}

}  // namespace assay
