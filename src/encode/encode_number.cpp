#include <algorithm>
#include <bit>
#include <utility>

#include "encode/encoder.hpp"
#include "sat/counter.hpp"

namespace assay {
namespace {

// A unary counter grows with the product of its inputs and the highest count asked for.
constexpr std::size_t kLargestUnaryCounter = 6'000;

/// Whether the number of true literals, wrapped to `width`, passes the test; absent if too large.
std::optional<Literal> testCount(Circuit& circuit, const Literals& literals, unsigned width,
                                 FunctionRef<bool(std::int64_t)> passes) {
  const auto passesAt = [&](std::size_t count) {
    const std::int64_t half = std::int64_t{1} << (width - 1);
    return passes((static_cast<std::int64_t>(count) + half) % (2 * half) - half);
  };
  std::vector<std::size_t> changes;
  for (std::size_t count = 1; count <= literals.size(); ++count) {
    if (passesAt(count) != passesAt(count - 1)) changes.push_back(count);
  }
  if (!changes.empty() && changes.back() * literals.size() > kLargestUnaryCounter) return {};

  Counter counter(circuit, literals);
  Literal result = Literal::constant(passesAt(0));
  for (const std::size_t count : changes) {
    result = circuit.choice(counter.atLeast(count), Literal::constant(passesAt(count)), result);
  }
  return result;
}

/// Compares two counts that cannot wrap, threshold by threshold.
Literal compareCounts(Circuit& circuit, Op op, const Literals& a, const Literals& b) {
  Counter left(circuit, a);
  Counter right(circuit, b);
  Literals leftCovers;
  Literals rightCovers;
  for (std::size_t count = 1; count <= std::max(a.size(), b.size()); ++count) {
    const Literal inLeft = left.atLeast(count);
    const Literal inRight = right.atLeast(count);
    if (op != Op::LessEqual && op != Op::Greater) {
      leftCovers.push_back(circuit.implies(inRight, inLeft));
    }
    if (op != Op::GreaterEqual && op != Op::Less) {
      rightCovers.push_back(circuit.implies(inLeft, inRight));
    }
  }
  leftCovers.insert(leftCovers.end(), rightCovers.begin(), rightCovers.end());
  return circuit.all(leftCovers) ^ (op == Op::Less || op == Op::Greater);
}

}  // namespace

const BitVector& Encoder::bitsOf(const Value& value) {
  if (!value->bits.empty()) return value->bits;
  if (value->counted) {
    value->bits =
        Arithmetic::wrap(arithmetic_.count(*value->counted), universe_->arithmeticWidth());
  } else {
    sumAtoms(*value);
  }
  return value->bits;
}

void Encoder::sumAtoms(Term& term) {
  const unsigned width = universe_->arithmeticWidth();
  std::vector<BitVector> negative;
  std::vector<BitVector> positive;
  std::vector<Literals> setsBit(width);
  for (const Cell& cell : term.matrix->cells) {
    if (cell.tuple >= universe_->integerCount()) break;
    const std::int64_t integer = universe_->integerOf(static_cast<Atom>(cell.tuple));
    BitVector digits(width);
    for (unsigned i = 0; i < width; ++i) {
      if ((integer >> i & 1) != 0) setsBit[i].push_back(digits[i] = cell.present);
    }
    (integer < 0 ? negative : positive).push_back(Arithmetic::wrap(std::move(digits), width));
  }
  if (term.matrix->functional) {
    for (const Literals& sources : setsBit) term.bits.push_back(circuit_->any(sources));
    term.bits = Arithmetic::wrap(std::move(term.bits), width);
    return;
  }
  // The Analyzer adds each sign up separately, and either total can overflow.
  const BitVector below = arithmetic_.sum(negative);
  const BitVector above = arithmetic_.sum(positive);
  term.bits = Arithmetic::wrap(arithmetic_.add(below, above), width);
  if (semantics_.preventOverflow) {
    const Literal belowFits = arithmetic_.fits(below, width);
    term.sumOverflows = ~circuit_->both(belowFits, arithmetic_.fits(above, width));
  }
}

Matrix Encoder::atomsOf(const BitVector& bits) {
  Matrix result{.functional = true};
  const auto consider = [&](std::int64_t integer) {
    if (const std::optional<Atom> atom = universe_->atomOf(integer)) {
      result.append(index(*atom), arithmetic_.equal(bits, Arithmetic::constant(integer)));
    }
  };
  if (const std::optional<std::int64_t> known = Arithmetic::constantValue(bits)) {
    consider(*known);
    return result;
  }
  const std::int64_t half = std::int64_t{1} << (bits.size() - 1);
  for (std::int64_t integer = -half; integer < half; ++integer) consider(integer);
  return result;
}

Encoder::Value Encoder::summand(const Expr& expr, const Context& context) {
  const Literal before = taint_.overflow;
  Value value = relation(expr, context);
  if (!value->isNumber) {
    // The sum of a set is defined even if a number within it is not.
    taint_.overflow = before;
    bitsOf(value);
    taint({.overflow = value->sumOverflows});
  }
  return value;
}

BitVector Encoder::number(const Expr& expr, const Context& context) {
  return bitsOf(summand(expr, context));
}

Encoder::Value Encoder::definedNumber(const Expr& expr, const Context& context) {
  const Taint outer = std::exchange(taint_, {});
  Value value = computeNumber(expr, context);
  value->undefined = taint_.overflow;
  taint(std::exchange(taint_, outer));
  return value;
}

Encoder::Value Encoder::wrapped(const BitVector& exact) {
  const unsigned width = universe_->arithmeticWidth();
  if (semantics_.preventOverflow) taint({.overflow = ~arithmetic_.fits(exact, width)});
  return std::make_shared<Term>(Term{.isNumber = true, .bits = Arithmetic::wrap(exact, width)});
}

Encoder::Value Encoder::computeNumber(const Expr& expr, const Context& context) {
  const std::int64_t half = universe_->integerCount() / 2;
  switch (expr.op) {
    case Op::Number: return wrapped(Arithmetic::constant(expr.number));
    case Op::IntMin: return wrapped(Arithmetic::constant(-half));
    case Op::IntMax: return wrapped(Arithmetic::constant(half - 1));
    case Op::SumOf: return wrapped(number(expr.operand(0), context));
    case Op::Count: return count(expr, context);
    case Op::SumOver: {
      std::vector<BitVector> terms;
      forEachBinding(expr, context, false, [&](const Context& inner, Literal guard) {
        const Taint outer = std::exchange(taint_, {});
        terms.push_back(arithmetic_.choice(guard, number(expr.body(), inner), {kFalse}));
        taint(std::exchange(taint_, outer), guard);
        return true;
      });
      return wrapped(arithmetic_.sum(terms));
    }
    default: break;
  }
  const Value a = summand(expr.operand(0), context);
  bitsOf(a);
  const Value b = summand(expr.operand(1), context);
  const Value table = tabulated(expr, a, b);
  return table ? table : wrapped(arithmetic(expr, bitsOf(a), bitsOf(b)));
}

Encoder::Value Encoder::count(const Expr& expr, const Context& context) {
  const Value counted = relation(expr.operand(0), context);
  const Matrix& tuples = matrixOf(counted);
  Literals literals = (tuples.functional ? algebra_.withoutLastColumn(tuples) : tuples).literals();
  if (semantics_.preventOverflow) {
    const std::size_t tooMany = std::size_t{1} << (universe_->arithmeticWidth() - 1);
    if (tooMany * literals.size() > kLargestUnaryCounter)
      return wrapped(arithmetic_.count(literals));
    taint({.overflow = Counter(*circuit_, literals).atLeast(tooMany)});
  }
  return std::make_shared<Term>(Term{.isNumber = true, .counted = std::move(literals)});
}

BitVector Encoder::arithmetic(const Expr& expr, const BitVector& a, const BitVector& b) {
  const unsigned width = universe_->arithmeticWidth();
  switch (expr.op) {
    case Op::Add: return arithmetic_.add(a, b);
    case Op::Subtract: return arithmetic_.subtract(a, b);
    case Op::Multiply: return arithmetic_.multiply(a, b);
    case Op::ShiftLeft:
      if (semantics_.preventOverflow) {
        // The bits of the distance that the shift ignores still count as overflow.
        const BitVector ignored = arithmetic_.shift(
            Arithmetic::Shift::Right, b, Arithmetic::constant(std::bit_width(width - 1)), width);
        taint({.overflow = circuit_->both(circuit_->any(a), circuit_->any(ignored))});
      }
      return arithmetic_.shift(Arithmetic::Shift::Left, a, b, width);
    case Op::ShiftRight: return arithmetic_.shift(Arithmetic::Shift::Right, a, b, width);
    case Op::ShiftRightUnsigned:
      return arithmetic_.shift(Arithmetic::Shift::RightUnsigned, a, b, width);
    default: break;
  }
  taint({.overflow = ~circuit_->any(b)});
  Arithmetic::Division division = arithmetic_.divide(a, b);
  return std::move(expr.op == Op::Divide ? division.quotient : division.remainder);
}

Literal Encoder::compareNumbers(Op op, const Value& a, const Value& b) {
  if (a->counted && b->counted) {
    const std::size_t most = std::max(a->counted->size(), b->counted->size());
    if (most < std::size_t{1} << (universe_->arithmeticWidth() - 1) &&
        most * most <= kLargestUnaryCounter) {
      return compareCounts(*circuit_, op, *a->counted, *b->counted);
    }
  }
  for (const bool countIsLeft : {true, false}) {
    const Value& counting = countIsLeft ? a : b;
    const Value& other = countIsLeft ? b : a;
    if (!counting->counted || other->counted) continue;
    const std::optional<std::int64_t> bound = Arithmetic::constantValue(bitsOf(other));
    if (!bound) continue;
    const auto passes = [&](std::int64_t count) {
      return countIsLeft ? comparisonHolds(op, count, *bound) : comparisonHolds(op, *bound, count);
    };
    if (const auto result =
            testCount(*circuit_, *counting->counted, universe_->arithmeticWidth(), passes)) {
      return *result;
    }
  }
  if (const std::optional<Literal> byCases = compareCases(op, a, b)) return *byCases;
  const BitVector& left = bitsOf(a);
  const BitVector& right = bitsOf(b);
  switch (op) {
    case Op::Less: return arithmetic_.less(left, right);
    case Op::LessEqual: return ~arithmetic_.less(right, left);
    case Op::Greater: return arithmetic_.less(right, left);
    case Op::GreaterEqual: return ~arithmetic_.less(left, right);
    default: return arithmetic_.equal(left, right);
  }
}

}  // namespace assay
