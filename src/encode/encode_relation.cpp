#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "encode/encoder.hpp"
#include "encode/limits.hpp"
#include "instance/quirks.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

/// `max` and `min` of util/integer, on which the last index of a sequence rests.
bool picksOneInteger(const Function& function) {
  if (!function.paragraph->bundled || function.parameters.size() != 1 ||
      (function.name != "max" && function.name != "min"))
    return false;
  const std::vector<Type::Product>& products = function.parameters.front()->type.products;
  return products.size() == 1 && products.front().front()->builtin == Sig::Builtin::Int;
}

}  // namespace

Encoder::Value Encoder::computeRelation(const Expr& expr, const Context& context) {
  if (expr.arity * universe_->atomBits() >= 64) {
    throw LimitError(expr.span, fmt::format("{} columns are too many for a universe of {} atoms",
                                            expr.arity, universe_->size()));
  }
  if (isNumeric(expr.op)) return definedNumber(expr, context);
  switch (expr.op) {
    case Op::VarRef: return variableValue(expr, context);
    case Op::Let:
    case Op::Call: {
      Value result;
      enter(expr, context,
            [&](const Expr& body, const Context& inner) { result = relation(body, inner); });
      if (!result) return valueOf({});
      if (expr.op != Op::Call || result->isNumber || !picksOneInteger(*expr.function))
        return result;
      // They let any other atoms through.
      const std::vector<Cell>& cells = matrixOf(result).cells;
      return valueOf({cells, cells.empty() || cells.back().tuple < universe_->integerCount()});
    }
    case Op::Conditional: return conditional(expr, context);
    case Op::Prime: return nextRelation(expr.operand(0), context);
    case Op::Bounded: return valueOf(matrixOf(relation(expr.operand(0), context)));
    case Op::Comprehension: return comprehension(expr, context);
    case Op::Transpose:
      return valueOf(algebra_.transpose(matrixOf(relation(expr.operand(0), context))));
    case Op::Closure: return closure(expr, context);
    case Op::ReflexiveClosure: {
      const Matrix identity = algebra_.identity(matrixOf(stored(model_->univ->id, context)));
      return valueOf(algebra_.unite(matrixOf(closure(expr, context)), identity));
    }
    case Op::Union: return unionOf(expr, context);
    case Op::Join: return join(expr, context);
    default: break;
  }
  if (spellsLeastInteger(expr, *universe_)) {
    return wrapped(Arithmetic::constant(-expr.operand(1).number));
  }
  return expr.operands.empty() ? leaf(expr, context) : binary(expr, context);
}

Encoder::Value Encoder::stored(RelationId relation, const Context& context) {
  const Matrix& matrix = relations_->at(relation, context.time.state);
  Value& value = stored_[&matrix];
  if (!value) value = valueOf(matrix);
  return value;
}

void Encoder::enlarge(const Sig& sig, const Sig& within) {
  Matrix further = relations_->at(within.id, 0);
  for (Cell& cell : further.cells) cell.present = circuit_->both(cell.present, circuit_->input());
  const Matrix& own = relations_->at(sig.id, 0);
  stored_[&own] = valueOf(algebra_.unite(own, {further.cells}));
}

Encoder::Value Encoder::leaf(const Expr& expr, const Context& context) {
  Matrix result{.functional = true};
  switch (expr.op) {
    case Op::SigRef: return stored(expr.sig->id, context);
    case Op::FieldRef: return stored(expr.field->id, context);
    case Op::Iden: return valueOf(algebra_.identity(matrixOf(stored(model_->univ->id, context))));
    case Op::String:
      if (const std::optional<Atom> atom = universe_->atomOfString(expr.text)) {
        result.append(index(*atom), kTrue);
      }
      break;
    case Op::IntNext:
      for (Tuple atom = 1; atom < universe_->integerCount(); ++atom) {
        result.append((atom - 1) << universe_->atomBits() | atom, kTrue);
      }
      break;
    default: break;
  }
  return valueOf(std::move(result));
}

Encoder::Value Encoder::binary(const Expr& expr, const Context& context) {
  const Value left = relation(expr.operand(0), context);
  const Value right = relation(expr.operand(1), context);
  const Matrix& a = matrixOf(left);
  const Matrix& b = matrixOf(right);
  const unsigned arityB = expr.operand(1).arity;
  checkLimits(expr, a.cells.size() * (expr.op == Op::Product ? b.cells.size() : 1));
  switch (expr.op) {
    case Op::Difference: return valueOf(algebra_.subtract(a, b));
    case Op::Intersection: return valueOf(algebra_.intersect(a, b));
    case Op::Override: return valueOf(algebra_.override(a, b, arityB));
    case Op::DomainRestriction: return valueOf(algebra_.restrictDomain(a, b, arityB));
    case Op::RangeRestriction: return valueOf(algebra_.restrictRange(a, b));
    default: return valueOf(algebra_.product(a, b, arityB));
  }
}

/// A chain of unions is one gate for each tuple.
Encoder::Value Encoder::unionOf(const Expr& expr, const Context& context) {
  std::vector<Cell> cells;
  std::vector<const Expr*> pending{&expr};
  while (!pending.empty()) {
    const Expr& part = *pending.back();
    pending.pop_back();
    if (part.op == Op::Union) {
      pending.insert(pending.end(), part.operands.rbegin(), part.operands.rend());
      continue;
    }
    const Value value = relation(part, context);
    cells.insert(cells.end(), matrixOf(value).cells.begin(), matrixOf(value).cells.end());
  }
  Matrix result = algebra_.gather(std::move(cells));
  checkLimits(expr, result.cells.size());
  return valueOf(std::move(result));
}

Encoder::Value Encoder::join(const Expr& expr, const Context& context) {
  const Value left = relation(expr.operand(0), context);
  const Value right = relation(expr.operand(1), context);
  const Matrix& a = matrixOf(left);
  const Matrix& b = matrixOf(right);
  const unsigned arityB = expr.operand(1).arity;
  if (a.cells.size() * b.cells.size() > limits::kGates) {
    checkGates(expr, algebra_.joinSize(a, b, arityB));
  }
  Matrix result = algebra_.join(a, b, arityB);
  checkLimits(expr, std::max(a.cells.size(), result.cells.size()));
  return valueOf(std::move(result));
}

Encoder::Value Encoder::closure(const Expr& expr, const Context& context) {
  const Value operand = relation(expr.operand(0), context);
  const Matrix& steps = matrixOf(operand);
  const ValueId id = idOf(operand);
  if (const auto known = closures_.find(id); known != closures_.end()) return known->second;
  // Each unknown step takes two gates for each atom that a path can pass through.
  const auto unknown = static_cast<double>(
      std::ranges::count_if(steps.cells, [](const Cell& cell) { return cell.present != kTrue; }));
  checkGates(expr, static_cast<std::size_t>(2 * unknown * std::sqrt(unknown)));
  const auto progress = [&] { checkLimits(expr, std::min<std::size_t>(steps.cells.size(), 256)); };
  Value result = valueOf(algebra_.closure(steps, progress));
  return closures_[id] = std::move(result);
}

Encoder::Value Encoder::conditional(const Expr& expr, const Context& context) {
  const Literal condition = formula(expr.operand(0), context);
  const auto arm = [&](unsigned i, Literal taken) {
    if (taken == kFalse) return valueOf({.functional = true});
    const Taint outer = std::exchange(taint_, {});
    Value value = relation(expr.operand(i), context);
    taint(std::exchange(taint_, outer), taken);
    return value;
  };
  const Value then = arm(1, condition);
  const Value otherwise = arm(2, ~condition);
  // Without integer atoms a number is not its set, so there only the spelling may decide.
  if ((isNumeric(expr.operand(1).op) && isNumeric(expr.operand(2).op)) ||
      (then->isNumber && otherwise->isNumber && universe_->bitWidth() > 0 &&
       !semantics_.preventOverflow)) {
    const BitVector first = bitsOf(then);
    Value chosen = wrapped(arithmetic_.choice(condition, first, bitsOf(otherwise)));
    chosen->undefined = circuit_->choice(condition, then->undefined, otherwise->undefined);
    return chosen;
  }
  const Matrix& first = matrixOf(then);
  return valueOf(algebra_.choice(condition, first, matrixOf(otherwise)));
}

}  // namespace assay
