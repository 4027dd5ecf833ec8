// Most facts that people write have one of a few forms, whatever the model is about.

#include "diagnose/generators/rule_forms.hpp"

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

/// `x`, `x.f.g` or `x.^f`.
bool isPath(const Expr& term) {
  if (term.op != Op::Join) return term.op == Op::VarRef;
  const Expr& step = term.body().op == Op::Closure ? term.body().body() : term.body();
  const Expr& start = term.operand(0);
  // `x.f.f` is one of the many cases of `x.^f`.
  const bool repeats = start.op == Op::Join && start.body().field == step.field;
  return step.op == Op::FieldRef && !repeats && isPath(start);
}

}  // namespace

bool isDeclarable(const Expr& formula) {
  const bool isTest = formula.op == Op::Some || formula.op == Op::Lone || formula.op == Op::One;
  const bool isBound = formula.op == Op::In && !formula.negated &&
                       formula.body().op == Op::SigRef && !formula.body().sig->isVariable;
  if (!(isTest || isBound) || formula.operand(0).op != Op::Join) return false;
  const Expr& atom = formula.operand(0).operand(0);
  const Field* field = formula.operand(0).operand(1).field;
  return atom.op == Op::VarRef && field != nullptr && isSubtype(field->owner->type, atom.type);
}

bool isUsualRule(const Expr& formula) {
  const auto isFieldOfVariable = [](const Expr& term) {
    return term.op == Op::Join && term.operand(0).op == Op::VarRef && isPath(term);
  };
  if (formula.op == Op::Implies) {
    const auto isKeyPart = [&](const Expr& part) {
      return part.op == Op::Equal && part.freeVariables.size() == 2 &&
             isFieldOfVariable(part.operand(0)) &&
             shapeOf(part.operand(0)) == shapeOf(part.operand(1));
    };
    return isKeyPart(formula.operand(0)) && isKeyPart(formula.body());
  }
  if (formula.operands.empty()) return false;
  const Expr& left = formula.operand(0);
  if (formula.op == Op::Some || formula.op == Op::Lone || formula.op == Op::One) {
    return left.op == Op::Join && left.operand(0).op == Op::FieldRef &&
           left.body().op == Op::VarRef &&
           overlap(left.body().type, column(left.operand(0).type, 1)) && left.operand(0).arity == 2;
  }
  const Expr& pair = formula.op == Op::No ? left : formula;
  const bool compares = isComparison(pair.op) || pair.op == Op::Intersection ||
                        (pair.op == Op::Call && isBundled(*pair.function));
  if (!compares || pair.operands.size() != 2) return false;
  const Expr& one = pair.operand(0);
  const Expr& other = pair.operand(1);
  if (one.op == Op::Transpose || other.op == Op::Transpose) return formula.op == Op::Equal;
  if (formula.freeVariables.size() == 2) {
    return (formula.negated || formula.op == Op::No) && isFieldOfVariable(one) &&
           shapeOf(one) == shapeOf(other);
  }
  const bool isPositive = other.op == Op::Number && other.number == 0 && pair.op >= Op::Greater &&
                          pair.op != Op::LessEqual;
  const bool isBound = isPositive || (other.op == Op::SigRef && formula.op == Op::In &&
                                      other.sig->multiplicity != Multiplicity::One);
  const auto isClosure = [](const Expr& node) { return node.op == Op::Closure; };
  if (pair.op == Op::Equal && (reaches(pair, isClosure) || isScalar(one) != isScalar(other)))
    return false;
  const bool isRooted = formula.op == Op::In && !formula.negated && one.op == Op::SigRef &&
                        isScalar(one) && isPath(other) && reaches(other, isClosure);
  if (isRooted) return true;
  return isPath(one) && (isBound ? isFieldOfVariable(one) : isPath(other));
}

}  // namespace assay
