#include <fmt/format.h>

#include "instance/machine.hpp"
#include "instance/quirks.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Tuples Evaluator::Machine::stored(RelationId relation, const Context& context) const {
  return instance_->value(relation, instance_->stateAt(context.step)).tuples();
}

Evaluator::Machine::Value Evaluator::Machine::computeRelation(const Expr& expr,
                                                              const Context& context) try {
  if (expr.arity * universe_->atomBits() >= 64) {
    throw LimitError(expr.span, "this relation has too many columns for so many atoms");
  }
  if (isNumeric(expr.op)) return definedNumber(expr, context);
  switch (expr.op) {
    case Op::VarRef: return variableValue(*expr.variable, context);
    case Op::Let:
    case Op::Call: {
      Value result;
      enter(expr, context,
            [&](const Expr& body, const Context& inner) { result = relation(body, inner); });
      return result;
    }
    case Op::Conditional: {
      const bool condition = formula(expr.operand(0), context);
      Value result = relation(expr.operand(condition ? 1 : 2), context);
      if (!isNumeric(expr.operand(1).op) || !isNumeric(expr.operand(2).op)) result.number.reset();
      return result;
    }
    case Op::Prime: return relation(expr.operand(0), context.at(nextStep(context.step)));
    case Op::Bounded: return {tuples(expr.operand(0), context)};
    case Op::Comprehension: return {comprehension(expr, context)};
    case Op::Transpose: return {algebra_.transpose(tuples(expr.operand(0), context))};
    case Op::Closure: return {algebra_.closure(tuples(expr.operand(0), context))};
    case Op::ReflexiveClosure: {
      const Tuples closure = algebra_.closure(tuples(expr.operand(0), context));
      return {algebra_.unite(closure, algebra_.identity(stored(model_->univ->id, context)))};
    }
    default: break;
  }
  if (spellsLeastInteger(expr, *universe_)) return fromNumber(-expr.operand(1).number);
  return {expr.operands.empty() ? leaf(expr, context) : binary(expr, context)};
} catch (const Algebra::TooManyTuples&) {
  throw LimitError(expr.span,
                   fmt::format("this has more than the limit of {} tuples", Algebra::kMostTuples));
}

Tuples Evaluator::Machine::leaf(const Expr& expr, const Context& context) {
  switch (expr.op) {
    case Op::SigRef: return stored(expr.sig->id, context);
    case Op::FieldRef: return stored(expr.field->id, context);
    case Op::Iden: return algebra_.identity(stored(model_->univ->id, context));
    case Op::String: {
      const std::optional<Atom> atom = universe_->atomOfString(expr.text);
      return atom ? algebra_.single(index(*atom)) : Tuples();
    }
    case Op::IntNext: {
      std::vector<Tuple> pairs;
      for (Tuple atom = 1; atom < universe_->integerCount(); ++atom) {
        pairs.push_back((atom - 1) << universe_->atomBits() | atom);
      }
      return algebra_.copy(pairs);
    }
    default: return {};
  }
}

Tuples Evaluator::Machine::binary(const Expr& expr, const Context& context) {
  const Tuples a = tuples(expr.operand(0), context);
  const Tuples b = tuples(expr.operand(1), context);
  const unsigned arityB = expr.operand(1).arity;
  switch (expr.op) {
    case Op::Union: return algebra_.unite(a, b);
    case Op::Difference: return algebra_.subtract(a, b);
    case Op::Intersection: return algebra_.intersect(a, b);
    case Op::Override: return algebra_.override(a, b, arityB);
    case Op::Join: return algebra_.join(a, b, arityB);
    case Op::DomainRestriction: return algebra_.restrictDomain(a, b, arityB);
    case Op::RangeRestriction: return algebra_.restrictRange(a, b);
    default: return algebra_.product(a, b, arityB);
  }
}

}  // namespace assay
