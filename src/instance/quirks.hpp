#pragma once

#include "instance/instance.hpp"
#include "model/junctions.hpp"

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

/// Whether the Analyzer skolemizes an existential quantifier at or within this formula, given that
/// it would do so around it. It stops at anything that is in effect a disjunction or a universal.
inline bool analyzerSkolemizesIn(const Expr& formula, bool negated) {
  switch (formula.op) {
    case Op::And:
    case Op::Or:
    case Op::Implies:
    case Op::Block:
    case Op::Conditional: return !offersChoice(formula, negated);
    case Op::Iff:
    case Op::ForLone:
    case Op::ForOne: return false;
    case Op::ForAll:
    case Op::ForNo: return negated;
    case Op::ForSome:
    case Op::Sequence: return !negated;
    case Op::After:
    case Op::Before: return !negated;
    default: return !isTemporal(formula.op) || isDual(formula.op) == negated;
  }
}

/// With overflow prevented, a quantifier that the Analyzer takes for universal skips the values
/// that overflow. It sees no negation left of `implies`, so there it takes each kind of quantifier
/// for the other, unless it has skolemized it already.
inline bool skipsOverflow(bool universal, bool inPremise, bool skolemized) {
  return inPremise ? !universal && !skolemized : universal;
}

/// Only a variable over just `Int` has values skipped.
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
