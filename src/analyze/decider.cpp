// Incremental bounded model checking (Eén and Sörensson, BMC 2003): the lengths of trace are tried
// in ascending order on one solver, which keeps what it has learnt. A static model has one length.

#include "analyze/decider.hpp"

#include <algorithm>
#include <utility>

#include "source/diagnostic.hpp"

namespace assay {

Decider::Decider(const Model& model, const Scope& scope, std::span<const Claim> claims,
                 Semantics semantics, Stop stop, Style style)
    : problem_(
          model, scope, claims, semantics, std::move(stop),
          style.shortcuts == Shortcuts::On ? Problem::Use::Verdict : Problem::Use::Confirmation,
          style.aim),
      style_(style),
      length_(std::min(scope.leastSteps, problem_.longest())),
      mayLeap_(style.leaps) {}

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
  while (outcome.verdict == Verdict::Unsat && length_ <= problem_.longest())
    outcome = leap_ ? tryLeap(*leap_) : tryLength();
  return outcome;
}

Outcome Decider::advance(Budget budget) {
  problem_.solver().setBudget(budget.conflicts);
  return tryLength();
}

Outcome Decider::tryLength() {
  const Decision decision = decideLength(length_);
  if (decision == Decision::Open) return {Verdict::Unknown};
  if (decision == Decision::Trace) return {Verdict::Sat, problem_.confirmedSolution({}, length_)};
  movePast(length_, decision);
  return {Verdict::Unsat};
}

Outcome Decider::tryLeap(unsigned length) {
  try {
    const Decision decision = decideLength(length);
    if (decision == Decision::Open) return {Verdict::Unknown};
    if (decision != Decision::Trace) {
      movePast(length, decision);
      return {Verdict::Unsat};
    }
  } catch (const LimitError&) {
    // A shorter trace may be within the limits.
  }
  // The shortest may be among the lengths that were skipped.
  mayLeap_ = false;
  leap_.reset();
  return {Verdict::Unsat};
}

/// Any trace can be written with one more state of its loop, so a length that has none rules out
/// the shorter ones. Those are worth trying only for the lemmas that their prefixes give.
void Decider::movePast(unsigned refuted, Decision decision) {
  length_ = refuted + 1;
  leap_.reset();
  if (!mayLeap_ || decision != Decision::NoLoop) return;
  // A leap that ends just short of the longest would be as hard as the one after it.
  const unsigned twice = 2 * refuted;
  const unsigned target = twice + twice / 4 < problem_.longest() ? twice : problem_.longest();
  if (target > length_) leap_ = target;
}

Decider::Decision Decider::decideLength(unsigned length) {
  Solver& solver = problem_.solver();
  if (observer_) observer_(Phase::Encoding, length);
  // The claims that depend on the length, and then that the trace loops.
  const Literals assumptions = problem_.assume({}, length);
  if (style_.breaksSymmetries) solver.require(problem_.symmetryBreaker(length));
  if (observer_) observer_(Phase::Solving, length);

  // If no prefix breaks an invariant, whether or not it could loop, that is a lemma for longer
  // ones. It follows from what is asserted for good already, so it rules out nothing more.
  if (assumptions.size() > 1 && style_.shortcuts == Shortcuts::On) {
    const Literal goal = assumptions[assumptions.size() - 2];
    const Answer onPrefix = solver.solve({&goal, 1});
    if (onPrefix == Answer::OutOfBudget) return Decision::Open;
    if (onPrefix == Answer::Unsatisfiable) {
      solver.require(~goal);
      return Decision::NoPrefix;
    }
  }
  const bool isLastLeft = length_ == problem_.longest();
  if (isLastLeft) {
    for (const Literal assumption : assumptions) solver.require(assumption);
  }
  const Answer answer = isLastLeft ? solver.solve() : solver.solve(assumptions);
  if (answer == Answer::OutOfBudget) return Decision::Open;
  return answer == Answer::Satisfiable ? Decision::Trace : Decision::NoLoop;
}

}  // namespace assay
