#include "analyze/decider.hpp"

#include <algorithm>
#include <utility>

namespace assay {

Decider::Decider(const Model& model, const Scope& scope, std::span<const Claim> claims,
                 Semantics semantics, Stop stop, Style style)
    : problem_(model, scope, claims, semantics, std::move(stop), Problem::Use::Verdict, style.aim),
      style_(style),
      length_(std::min(scope.leastSteps, problem_.longest())) {}

Outcome Decider::resume(Budget budget) {
  problem_.solver().setBudget(budget.conflicts);
  return tryLengths();
}

Outcome Decider::spend(std::uint64_t effort) {
  problem_.solver().allowEffort(effort);
  return tryLengths();
}

Outcome Decider::tryLengths() {
  Outcome outcome{Verdict::Unsat};
  while (outcome.verdict == Verdict::Unsat && length_ <= problem_.longest()) outcome = tryLength();
  return outcome;
}

Outcome Decider::advance(Budget budget) {
  problem_.solver().setBudget(budget.conflicts);
  return tryLength();
}

Outcome Decider::tryLength() {
  const Answer answer = decideLength();
  if (answer == Answer::OutOfBudget) return {Verdict::Unknown};
  if (answer == Answer::Satisfiable) return {Verdict::Sat, problem_.confirmedSolution({}, length_)};
  ++length_;
  return {Verdict::Unsat};
}

Answer Decider::decideLength() {
  Solver& solver = problem_.solver();
  if (observer_) observer_(Phase::Encoding, length_);
  // The claims that depend on the length, and then that the trace loops.
  const Literals assumptions = problem_.assume({}, length_);
  if (style_.breaksSymmetries) solver.require(problem_.symmetryBreaker(length_));
  if (observer_) observer_(Phase::Solving, length_);

  // If no prefix breaks an invariant, whether or not it could loop, that is a lemma for longer
  // ones.
  if (assumptions.size() > 1) {
    const Literal goal = assumptions[assumptions.size() - 2];
    const Answer onPrefix = solver.solve({&goal, 1});
    if (onPrefix == Answer::Unsatisfiable) solver.require(~goal);
    if (onPrefix != Answer::Satisfiable) return onPrefix;
  }
  if (length_ < problem_.longest()) return solver.solve(assumptions);
  for (const Literal assumption : assumptions) solver.require(assumption);
  return solver.solve();
}

}  // namespace assay
