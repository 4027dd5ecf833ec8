#include <algorithm>
#include <utility>

#include "encode/encoder.hpp"
#include "instance/multiplicity.hpp"
#include "instance/quirks.hpp"
#include "sat/counter.hpp"

namespace assay {

Literal Encoder::computeFormula(const Expr& expr, const Context& context) {
  switch (expr.op) {
    case Op::True: return kTrue;
    case Op::False: return kFalse;
    case Op::VarRef: {
      const Slot& slot = lookUp(*expr.variable, context);
      Context there = context;
      there.scope = slot.definitionScope;
      there.parent = nullptr;
      return formula(*slot.definition, there);
    }
    case Op::Let:
    case Op::Call: {
      Literal result = kFalse;
      enter(expr, context,
            [&](const Expr& body, const Context& inner) { result = formula(body, inner); });
      return result;
    }
    case Op::Not:
    case Op::And:
    case Op::Or:
    case Op::Implies:
    case Op::Iff:
    case Op::Block:
    case Op::Conditional: return connective(expr, context);
    default: break;
  }
  if (isQuantifier(expr.op)) return quantified(expr, context);
  return isTemporal(expr.op) ? temporal(expr, context) : atomic(expr, offSite(context));
}

Literal Encoder::connective(const Expr& expr, const Context& context) {
  const auto operand = [&](unsigned i, bool flipped = false) {
    Context inner = branch(context, i);
    inner.negated ^= flipped;
    inner.underDisjunction |= offersChoice(expr, context.negated);
    inner.premise ^= flipped && expr.op == Op::Implies;
    return (expr.op == Op::Block ? statement(expr.operand(i), inner)
                                 : formula(expr.operand(i), inner)) ^
           flipped;
  };
  const auto twoWayOperand = [&](unsigned i) {
    Context inner = offSite(context);
    inner.bothWays = true;
    return formula(expr.operand(i), inner);
  };
  switch (expr.op) {
    case Op::Not: return operand(0, true);
    case Op::Iff: {
      const Literal left = twoWayOperand(0);
      return circuit_->iff(left, twoWayOperand(1));
    }
    case Op::Implies: {
      const Literal excused = operand(0, true);
      return excused == kTrue && !root_.higherOrder ? kTrue : circuit_->either(excused, operand(1));
    }
    case Op::Conditional: {
      const Literal condition = twoWayOperand(0);
      const Literal then = condition == kFalse ? kFalse : operand(1);
      return circuit_->choice(condition, then, condition == kTrue ? kFalse : operand(2));
    }
    default: break;
  }
  const bool isOr = expr.op == Op::Or;
  Literals parts;
  parts.reserve(expr.operands.size());
  for (unsigned i = 0; i < expr.operands.size(); ++i) {
    parts.push_back(operand(i) ^ isOr);
    if (parts.back() == kFalse && !root_.higherOrder) break;
  }
  return circuit_->all(parts) ^ isOr;
}

Literal Encoder::atomic(const Expr& expr, Context context) {
  context.negated ^= expr.negated;
  taint_ = {};
  Taint left;
  Literal truth = isComparison(expr.op) ? compare(expr, context, left) : test(expr, context);
  if (semantics_.preventOverflow) {
    // An undefined operand works against the command, unless its binding is to be skipped.
    const bool against = context.negated != context.premise;
    for (const bool skipped : {false, true}) {
      for (const Taint& side : {left, taint_}) {
        const Literal applies = circuit_->both(side.overflow, side.universalInteger ^ !skipped);
        truth = circuit_->choice(applies, Literal::constant(against != skipped), truth);
      }
    }
  }
  return truth ^ expr.negated;
}

Literal Encoder::compare(const Expr& expr, const Context& context, Taint& left) {
  const bool ofSets = expr.op == Op::In || expr.op == Op::Equal;
  const auto side = [&](unsigned i) {
    return ofSets ? relation(expr.operand(i), context) : summand(expr.operand(i), context);
  };
  const Value a = side(0);
  left = std::exchange(taint_, {});
  if (expr.op == Op::In) return conforms(matrixOf(a), expr.operand(1), context);
  const Value b = side(1);
  if (ofSets && !(a->isNumber && b->isNumber)) {
    const Matrix& first = matrixOf(a);
    return algebra_.equal(first, matrixOf(b));
  }
  return compareNumbers(expr.op, a, b);
}

Literal Encoder::test(const Expr& expr, const Context& context) {
  if (expr.op == Op::TotalOrder) return isTotalOrder(expr, context);
  if (expr.op == Op::Disjoint) {
    std::map<Tuple, Literals> holders;
    for (const Expr* operand : expr.operands) {
      const Value part = relation(*operand, context);
      for (const Cell& cell : matrixOf(part).cells) holders[cell.tuple].push_back(cell.present);
    }
    Literals apart;
    for (const auto& [tuple, literals] : holders) apart.push_back(atMostOne(*circuit_, literals));
    return circuit_->all(apart);
  }
  const Value value = relation(expr.operand(0), context);
  switch (expr.op) {
    case Op::No: return ~hasSize(Multiplicity::Some, matrixOf(value));
    case Op::Some: return hasSize(Multiplicity::Some, matrixOf(value));
    case Op::Lone: return hasSize(Multiplicity::Lone, matrixOf(value));
    default: return hasSize(Multiplicity::One, matrixOf(value));
  }
}

Literal Encoder::hasSize(Multiplicity multiplicity, const Matrix& matrix) {
  switch (multiplicity) {
    case Multiplicity::Some: return circuit_->any(matrix.literals());
    case Multiplicity::Lone: return atMostOne(*circuit_, matrix.literals());
    case Multiplicity::One: return exactlyOne(*circuit_, matrix.literals());
    default: return kTrue;
  }
}

Literal Encoder::conforms(const Matrix& value, const Expr& bound, const Context& context) {
  const Value allowed = relation(bound, context);
  const Literal inside = algebra_.subset(value, matrixOf(allowed));
  return circuit_->both(inside, obeysArrows(value, bound, context));
}

/// The multiplicities of `bound` alone.
Literal Encoder::obeysArrows(const Matrix& value, const Expr& bound, const Context& context) {
  if (!hasMultiplicity(bound)) return kTrue;
  if (bound.op == Op::Bounded) {
    const Literal sized = hasSize(bound.multiplicity, value);
    return circuit_->both(sized, obeysArrows(value, bound.operand(0), context));
  }
  Literals conditions;
  const auto eachImage = [&](const Matrix& rows, const Expr& from, Multiplicity multiplicity,
                             const Expr& to) {
    const Value sources = relation(from, context);
    for (const Cell& source : matrixOf(sources).cells) {
      const Matrix image = algebra_.after(rows, source.tuple, to.arity);
      const Literal sized = hasSize(multiplicity, image);
      const Literal proper = circuit_->both(sized, obeysArrows(image, to, context));
      // The Analyzer passes over a tuple that, on its own, breaks its side's multiplicities.
      const Literal counts = hasMultiplicity(from)
                                 ? obeysArrows(Matrix::constant({&source.tuple, 1}), from, context)
                                 : kTrue;
      conditions.push_back(circuit_->implies(circuit_->both(source.present, counts), proper));
    }
  };
  const Expr& left = bound.operand(0);
  const Expr& right = bound.operand(1);
  if (bound.multiplicity != Multiplicity::Set || hasMultiplicity(right)) {
    eachImage(value, left, bound.multiplicity, right);
  }
  if (bound.leftMultiplicity != Multiplicity::Set || hasMultiplicity(left)) {
    eachImage(algebra_.rotate(value, bound.arity, right.arity), right, bound.leftMultiplicity,
              left);
  }
  return circuit_->all(conditions);
}

Literal Encoder::isTotalOrder(const Expr& expr, const Context& context) {
  const Matrix elements = matrixOf(relation(expr.operand(0), context));
  const Matrix first = matrixOf(relation(expr.operand(1), context));
  const Matrix next = matrixOf(relation(expr.operand(2), context));
  const Matrix previous = algebra_.transpose(next);

  const Literal inhabited =
      needsAnElement(*model_, expr) ? kTrue : hasSize(Multiplicity::Some, elements);
  Literals conditions{circuit_->implies(inhabited, hasSize(Multiplicity::One, first))};
  conditions.push_back(algebra_.subset(first, elements));
  for (const Matrix* steps : {&next, &previous}) {
    conditions.push_back(algebra_.subset(*steps, algebra_.restrictDomain(elements, *steps, 2)));
    for (const Cell& element : elements.cells) {
      conditions.push_back(hasSize(Multiplicity::Lone, algebra_.after(*steps, element.tuple, 1)));
    }
  }
  conditions.push_back(
      algebra_.equal(algebra_.join(elements, next, 2), algebra_.subtract(elements, first)));
  // What is left to rule out is a cycle, which needs a step back to an earlier atom.
  const auto goesBack = [&](const Cell& cell) {
    const Tuple source = cell.tuple >> universe_->atomBits();
    return source >= (cell.tuple ^ source << universe_->atomBits());
  };
  if (std::ranges::any_of(next.cells, goesBack)) {
    const Matrix later = algebra_.closure(next, [&] { checkLimits(expr, elements.cells.size()); });
    conditions.push_back(
        ~hasSize(Multiplicity::Some, algebra_.intersect(later, algebra_.identity(elements))));
  }
  return circuit_->all(conditions);
}

}  // namespace assay
