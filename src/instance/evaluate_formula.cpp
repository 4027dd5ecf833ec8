#include <algorithm>

#include "instance/machine.hpp"
#include "instance/multiplicity.hpp"
#include "instance/quirks.hpp"

namespace assay {
namespace {

bool isSubset(Tuples inner, Tuples outer) {
  return std::includes(outer.begin(), outer.end(), inner.begin(), inner.end());
}

}  // namespace

bool Evaluator::Machine::computeFormula(const Expr& expr, const Context& context) {
  switch (expr.op) {
    case Op::True: return true;
    case Op::False: return false;
    case Op::VarRef: {
      const Slot& slot = lookUp(*expr.variable, context);
      return formula(*slot.definition, context.within(slot.defined.scope));
    }
    case Op::Let:
    case Op::Call: {
      bool truth = false;
      enter(expr, context,
            [&](const Expr& body, const Context& inner) { truth = formula(body, inner); });
      return truth;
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
  return isTemporal(expr.op) ? temporal(expr, context) : atomic(expr, context);
}

bool Evaluator::Machine::connective(const Expr& expr, const Context& context) {
  switch (expr.op) {
    case Op::Not: return !formula(expr.operand(0), context.flipped());
    case Op::Iff: {
      const bool left = formula(expr.operand(0), context);
      return left == formula(expr.operand(1), context);
    }
    case Op::Implies: {
      const bool premise = formula(expr.operand(0), context.assumed());
      if (!premise && !exhaustive_) return true;
      return formula(expr.operand(1), context) || !premise;
    }
    case Op::Conditional: {
      const bool condition = formula(expr.operand(0), context);
      if (exhaustive_) formula(expr.operand(condition ? 2 : 1), context);
      return formula(expr.operand(condition ? 1 : 2), context);
    }
    default: break;
  }
  const bool decisive = expr.op == Op::Or;
  bool result = !decisive;
  for (const Expr* operand : expr.operands) {
    if (formula(*operand, context) != decisive) continue;
    result = decisive;
    if (!exhaustive_) break;
  }
  return result;
}

bool Evaluator::Machine::atomic(const Expr& expr, const Context& given) {
  const Context context = (expr.negated ? given.flipped() : given).unskolemized();
  taint_ = {};
  Taint left;
  bool truth = isComparison(expr.op) ? compare(expr, context, left) : test(expr, context);
  if (semantics_.preventOverflow) {
    // An undefined operand works against the command, unless its binding is to be skipped.
    const bool against = context.negated != context.premise;
    for (const bool skipped : {false, true}) {
      for (const Taint& side : {left, taint_}) {
        if (side.overflow && side.universalInteger == skipped) truth = against != skipped;
      }
    }
  }
  return truth != expr.negated;
}

bool Evaluator::Machine::compare(const Expr& expr, const Context& context, Taint& left) {
  if (expr.op == Op::In || expr.op == Op::Equal) {
    const Value a = relation(expr.operand(0), context);
    left = std::exchange(taint_, {});
    if (expr.op == Op::In) return conforms(a.tuples, expr.operand(1), context);
    const Value b = relation(expr.operand(1), context);
    return a.number && b.number ? a.number == b.number : std::ranges::equal(a.tuples, b.tuples);
  }
  const std::int64_t a = number(expr.operand(0), context);
  left = std::exchange(taint_, {});
  const std::int64_t b = number(expr.operand(1), context);
  switch (expr.op) {
    case Op::Less: return a < b;
    case Op::LessEqual: return a <= b;
    case Op::Greater: return a > b;
    default: return a >= b;
  }
}

bool Evaluator::Machine::test(const Expr& expr, const Context& context) {
  if (expr.op == Op::TotalOrder) return isTotalOrder(expr, context);
  if (expr.op == Op::Disjoint) {
    Tuples seen;
    std::size_t total = 0;
    for (const Expr* operand : expr.operands) {
      const Tuples part = tuples(*operand, context);
      total += part.size();
      seen = algebra_.unite(seen, part);
    }
    return seen.size() == total;
  }
  const std::size_t size = tuples(expr.operand(0), context).size();
  switch (expr.op) {
    case Op::No: return size == 0;
    case Op::Some: return size > 0;
    case Op::Lone: return size <= 1;
    default: return size == 1;
  }
}

bool Evaluator::Machine::conforms(Tuples value, const Expr& bound, const Context& context) {
  const bool inside = isSubset(value, tuples(bound, context));
  return obeysArrows(value, bound, context) && inside;
}

/// The multiplicities of `bound` alone.
bool Evaluator::Machine::obeysArrows(Tuples value, const Expr& bound, const Context& context) {
  if (bound.op == Op::Bounded) {
    return allows(bound.multiplicity, value.size()) &&
           obeysArrows(value, bound.operand(0), context);
  }
  if (!hasMultiplicity(bound)) return true;
  const Expr& left = bound.operand(0);
  const Expr& right = bound.operand(1);
  bool result = true;
  // The Analyzer passes over a tuple that, on its own, breaks its side's multiplicities.
  for (const Tuple source : tuples(left, context)) {
    if (!obeysArrows({&source, 1}, left, context)) continue;
    const Tuples images = algebra_.after(value, source, right.arity);
    result &= allows(bound.multiplicity, images.size()) && obeysArrows(images, right, context);
  }
  for (const Tuple target : tuples(right, context)) {
    if (!obeysArrows({&target, 1}, right, context)) continue;
    const Tuples sources = algebra_.before(value, target, right.arity);
    result &= allows(bound.leftMultiplicity, sources.size()) && obeysArrows(sources, left, context);
  }
  return result;
}

bool Evaluator::Machine::isTotalOrder(const Expr& expr, const Context& context) {
  const Tuples elements = tuples(expr.operand(0), context);
  const Tuples first = tuples(expr.operand(1), context);
  const Tuples next = tuples(expr.operand(2), context);
  if (elements.empty()) return first.empty() && next.empty() && !needsAnElement(*model_, expr);
  std::vector<Tuple> visited;
  for (Tuples at = first; at.size() == 1 && visited.size() < elements.size();
       at = algebra_.join(at, next, 2)) {
    visited.push_back(at.front());
  }
  std::ranges::sort(visited);
  return std::ranges::equal(visited, elements) && next.size() + 1 == elements.size();
}

}  // namespace assay
