#include "diagnose/ask/effort.hpp"

#include "diagnose/evidence/tuning.hpp"
#include "edit/formulas.hpp"

namespace assay {
namespace {

/// How much its reader has to keep in mind besides a list of things that hold together.
unsigned twistsOf(const Expr& formula, bool isOutermost = true) {
  const Op op = formula.op;
  const bool isPlain = op == Op::And || op == Op::Block ||
                       (isOutermost && (op == Op::Eventually || op == Op::ForSome));
  const bool deniesCompound =
      op == Op::Not && formula.body().op != Op::Call && formula.body().op != Op::Lone;
  const bool twists = (op > Op::Not && op <= Op::ForOne) || op == Op::Let ||
                      op == Op::Conditional || op == Op::Comprehension ||
                      (isTemporal(op) && op != Op::Prime);
  unsigned count = !isPlain && (twists || deniesCompound) ? 1 : 0;
  // `f.(x.g)` has to be read forwards and then backwards.
  if (op == Op::Join && formula.operand(0).op == Op::FieldRef && formula.body().op == Op::Join)
    ++count;
  if (!isOutermost && op == Op::Block && formula.operands.size() > 1) ++count;
  if (op == Op::Iff || (op == Op::Not && formula.body().op == Op::One) || op == Op::ForNo ||
      op == Op::ForOne)
    ++count;
  for (const Expr* operand : formula.operands) count += twistsOf(*operand, isOutermost && isPlain);
  return count;
}

/// The relations, calls, numbers and set operators to take in. What is said of two things alike, as
/// in `a.owner = b.owner`, is taken in once.
unsigned namesIn(const Expr& node) {
  if (isComparison(node.op) && shapeOf(node.operand(0), true) == shapeOf(node.body(), true))
    return namesIn(node.body());
  const bool isName = node.op == Op::SigRef || node.op == Op::FieldRef || node.op == Op::Call ||
                      node.op == Op::Number || (node.op >= Op::Union && node.op <= Op::Override);
  unsigned count = isName ? 1 : 0;
  for (const Expr* operand : node.operands) count += namesIn(*operand);
  return count;
}

}  // namespace

bool canBeJudgedAtAGlance(const Expr& scenario, std::string_view text) {
  const unsigned twists = twistsOf(scenario);
  return text.size() <= tuning::kLongestScenario && twists <= tuning::kMostTwists &&
         namesIn(scenario) + 2 * twists <= tuning::kMostToTakeIn;
}

double effortOfReading(const Expr& scenario, std::string_view text) {
  return twistsOf(scenario) / 5.0 + static_cast<double>(text.size()) / tuning::kLongestScenario;
}

}  // namespace assay
