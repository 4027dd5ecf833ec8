#include <bit>
#include <utility>

#include "instance/machine.hpp"

namespace assay {

void Evaluator::Machine::overflowAt(const Expr& expr) {
  taint_.overflow = true;
  if (firstOverflow_ == nullptr) firstOverflow_ = &expr;
}

std::int64_t Evaluator::Machine::wrap(std::int64_t exact, const Expr& expr) {
  // At 32 bits, a product still fits the machine's own integers.
  const unsigned unused = 64 - (semantics_.exactArithmetic ? 32 : universe_->arithmeticWidth());
  const auto wrapped =
      static_cast<std::int64_t>(static_cast<std::uint64_t>(exact) << unused) >> unused;
  if (wrapped != exact) overflowAt(expr);
  return wrapped;
}

Evaluator::Machine::Value Evaluator::Machine::fromNumber(std::int64_t value) {
  const std::optional<Atom> atom = universe_->atomOf(value);
  return {atom ? algebra_.single(index(*atom)) : Tuples(), value};
}

std::int64_t Evaluator::Machine::number(const Expr& expr, const Context& context) {
  const bool before = taint_.overflow;
  const Value value = relation(expr, context);
  if (value.number) return *value.number;
  // The sum of a set is defined even if a number within it is not.
  taint_.overflow = before;
  // The Analyzer adds each sign up separately, and either total can overflow.
  std::int64_t negative = 0;
  std::int64_t positive = 0;
  for (const Tuple tuple : value.tuples) {
    const auto atom = static_cast<Atom>(tuple);
    if (!universe_->isInteger(atom)) break;
    (universe_->integerOf(atom) < 0 ? negative : positive) += universe_->integerOf(atom);
  }
  return wrap(wrap(negative, expr) + wrap(positive, expr), expr);
}

Evaluator::Machine::Value Evaluator::Machine::definedNumber(const Expr& expr,
                                                            const Context& context) {
  const bool before = std::exchange(taint_.overflow, false);
  Value value = fromNumber(computeNumber(expr, context));
  if (semantics_.preventOverflow && taint_.overflow) value.tuples = {};
  taint_.overflow |= before;
  return value;
}

std::int64_t Evaluator::Machine::computeNumber(const Expr& expr, const Context& context) {
  const std::int64_t half = universe_->integerCount() / 2;
  switch (expr.op) {
    case Op::Number: return wrap(expr.number, expr);
    case Op::IntMin: return -half;
    case Op::IntMax: return half - 1;
    case Op::SumOf: return number(expr.operand(0), context);
    case Op::Count:
      return wrap(static_cast<std::int64_t>(tuples(expr.operand(0), context).size()), expr);
    case Op::SumOver: {
      std::int64_t total = 0;
      forEachBinding(expr, context, [&](const Context& inner) {
        total += number(expr.body(), inner);
        return true;
      });
      return wrap(total, expr);
    }
    default: return wrap(arithmetic(expr, context), expr);
  }
}

std::int64_t Evaluator::Machine::arithmetic(const Expr& expr, const Context& context) {
  const std::int64_t a = number(expr.operand(0), context);
  const std::int64_t b = number(expr.operand(1), context);
  const unsigned width = universe_->arithmeticWidth();
  const std::int64_t distance = b & (std::bit_ceil(width) - 1);
  if (b == 0 && (expr.op == Op::Divide || expr.op == Op::Remainder)) {
    overflowAt(expr);
    if (expr.op == Op::Remainder || a == 0) return a;
    return a > 0 ? -1 : 1;
  }
  // The bits of the distance that the shift ignores still count as overflow.
  if (expr.op == Op::ShiftLeft && a != 0 && b != distance) overflowAt(expr);
  switch (expr.op) {
    case Op::Add: return a + b;
    case Op::Subtract: return a - b;
    case Op::Multiply: return a * b;
    case Op::Divide: return a / b;
    case Op::Remainder: return a % b;
    case Op::ShiftLeft: return a * (std::int64_t{1} << distance);
    case Op::ShiftRight: return a >> distance;
    default: return distance == 0 ? a : (a & ((std::int64_t{1} << width) - 1)) >> distance;
  }
}

}  // namespace assay
