#pragma once

#include "instance/instance.hpp"

namespace assay {

// Places where the Analyzer gives meaning to how an expression is written.

/// `0 - 8` at width 4 is the least integer, and not a set difference.
inline bool spellsLeastInteger(const Expr& expr, const Universe& universe) {
  return expr.op == Op::Difference && expr.operand(0).op == Op::Number &&
         expr.operand(1).op == Op::Number && expr.operand(0).number == 0 &&
         expr.operand(1).number == universe.integerCount() / 2 && universe.integerCount() > 0;
}

/// An ordering of a sig without children needs an atom; any other total order may be empty.
inline bool needsAnElement(const Model& model, const Expr& totalOrder) {
  const Sig* sig = totalOrder.operand(0).sig;
  for (const Ordering& ordering : model.orderings) {
    if (ordering.elements == sig && sig->children.empty()) return true;
  }
  return false;
}

/// With overflow prevented, a universal quantifier over just `Int` skips the values that overflow.
inline bool rangesOverAllIntegers(const Declaration& declaration) {
  const Expr& bound = *declaration.bound;
  return bound.op == Op::SigRef && bound.sig->builtin == Sig::Builtin::Int;
}

/// With overflow prevented, the body of these is judged as if no negation stood around them.
inline bool forgetsNegation(const Expr& binder) {
  return binder.op == Op::Comprehension || binder.op == Op::SumOver || binder.op == Op::ForLone ||
         binder.op == Op::ForOne;
}

}  // namespace assay
