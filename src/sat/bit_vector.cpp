#include "sat/bit_vector.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace assay {
namespace {

Literal bit(const BitVector& number, std::size_t position) {
  return number[std::min(position, number.size() - 1)];
}

BitVector trimmed(BitVector number) {
  while (number.size() > 1 && number.back() == number[number.size() - 2]) number.pop_back();
  return number;
}

}  // namespace

BitVector Arithmetic::constant(std::int64_t value) {
  BitVector result;
  for (; value != 0 && value != -1; value >>= 1) {
    result.push_back(Literal::constant((value & 1) != 0));
  }
  result.push_back(Literal::constant(value < 0));
  return result;
}

std::optional<std::int64_t> Arithmetic::constantValue(const BitVector& number) {
  if (!std::ranges::all_of(number, &Literal::isConstant)) return std::nullopt;
  std::int64_t value = number.back() == kTrue ? -1 : 0;
  for (std::size_t i = number.size() - 1; i-- > 0;)
    value = 2 * value + (number[i] == kTrue ? 1 : 0);
  return value;
}

BitVector Arithmetic::wrap(BitVector number, unsigned width) {
  if (number.size() > width) number.resize(width);
  return trimmed(std::move(number));
}

Literal Arithmetic::fits(const BitVector& number, unsigned width) {
  Literals copiesOfSign;
  for (std::size_t i = width; i < number.size(); ++i) {
    copiesOfSign.push_back(circuit_->iff(number[i], number[width - 1]));
  }
  return circuit_->all(copiesOfSign);
}

BitVector Arithmetic::addWithCarry(const BitVector& a, const BitVector& b, bool invertB,
                                   std::size_t width) {
  BitVector result;
  Literal carry = Literal::constant(invertB);
  for (std::size_t i = 0; i < width; ++i) {
    const Literal left = bit(a, i);
    const Literal different = circuit_->differ(left, bit(b, i) ^ invertB);
    result.push_back(circuit_->differ(different, carry));
    carry = circuit_->choice(different, carry, left);
  }
  return trimmed(std::move(result));
}

BitVector Arithmetic::add(const BitVector& a, const BitVector& b) {
  return addWithCarry(a, b, false, std::max(a.size(), b.size()) + 1);
}

BitVector Arithmetic::subtract(const BitVector& a, const BitVector& b) {
  return addWithCarry(a, b, true, std::max(a.size(), b.size()) + 1);
}

BitVector Arithmetic::multiply(const BitVector& a, const BitVector& b) {
  const std::size_t width = a.size() + b.size();
  BitVector total{kFalse};
  for (std::size_t i = 0; i < b.size(); ++i) {
    BitVector partial(i, kFalse);
    for (const Literal digit : a) partial.push_back(circuit_->both(digit, b[i]));
    // The sign bit has a negative weight.
    total = addWithCarry(total, partial, i + 1 == b.size(), width);
  }
  return total;
}

BitVector Arithmetic::sum(std::span<const BitVector> terms) {
  if (terms.empty()) return {kFalse};
  if (terms.size() == 1) return terms.front();
  const BitVector left = sum(terms.first(terms.size() / 2));
  return add(left, sum(terms.subspan(terms.size() / 2)));
}

BitVector Arithmetic::count(std::span<const Literal> literals) {
  std::vector<BitVector> terms;
  for (const Literal literal : literals) {
    if (!literal.isConstant()) terms.push_back({literal, kFalse});
  }
  BitVector total = add(sum(terms), constant(std::ranges::count(literals, kTrue)));
  // The adders cannot see that their highest carries never happen.
  total.resize(std::min<std::size_t>(total.size(), std::bit_width(literals.size())));
  total.push_back(kFalse);
  return trimmed(std::move(total));
}

BitVector Arithmetic::choice(Literal condition, const BitVector& then, const BitVector& otherwise) {
  BitVector result;
  for (std::size_t i = 0; i < std::max(then.size(), otherwise.size()); ++i) {
    result.push_back(circuit_->choice(condition, bit(then, i), bit(otherwise, i)));
  }
  return trimmed(std::move(result));
}

BitVector Arithmetic::negateIf(Literal condition, const BitVector& number) {
  return choice(condition, subtract({kFalse}, number), number);
}

Arithmetic::Division Arithmetic::divide(const BitVector& a, const BitVector& b) {
  const BitVector dividend = negateIf(a.back(), a);
  const BitVector divisor = negateIf(b.back(), b);
  BitVector quotient(a.size() + 1, kFalse);
  BitVector rest{kFalse};
  for (std::size_t i = a.size(); i-- > 0;) {
    rest.insert(rest.begin(), bit(dividend, i));
    const BitVector reduced = subtract(rest, divisor);
    quotient[i] = ~reduced.back();
    rest = choice(quotient[i], reduced, rest);
    rest.resize(a.size() - i, kFalse);
    rest.push_back(kFalse);
  }
  const Literal nonzero = circuit_->any(a);
  const BitVector minusSign{nonzero, circuit_->both(nonzero, ~a.back())};
  const BitVector signedQuotient = negateIf(circuit_->differ(a.back(), b.back()), quotient);
  const BitVector total = choice(circuit_->any(b), signedQuotient, minusSign);
  return {total, negateIf(a.back(), rest)};
}

BitVector Arithmetic::shift(Shift kind, const BitVector& a, const BitVector& distance,
                            unsigned width) {
  BitVector result = a;
  if (kind == Shift::RightUnsigned) {
    result.resize(width, a.back());
    result.push_back(kFalse);
  }
  for (unsigned i = 0; (1U << i) < width; ++i) {
    const std::size_t step = std::size_t{1} << i;
    BitVector moved = result;
    if (kind == Shift::Left) {
      moved.insert(moved.begin(), step, kFalse);
    } else {
      for (std::size_t j = 0; j < moved.size(); ++j) moved[j] = bit(result, j + step);
    }
    result = choice(bit(distance, i), moved, result);
  }
  return kind == Shift::RightUnsigned ? wrap(std::move(result), width) : result;
}

Literal Arithmetic::equal(const BitVector& a, const BitVector& b) {
  Literals same;
  for (std::size_t i = 0; i < std::max(a.size(), b.size()); ++i) {
    same.push_back(circuit_->iff(bit(a, i), bit(b, i)));
  }
  return circuit_->all(same);
}

Literal Arithmetic::less(const BitVector& a, const BitVector& b) {
  const std::size_t width = std::max(a.size(), b.size());
  Literal result = kFalse;
  for (std::size_t i = 0; i < width; ++i) {
    const bool sign = i + 1 == width;
    const Literal low = ~bit(a, i) ^ sign;
    const Literal high = bit(b, i) ^ sign;
    const Literal decidedHere = circuit_->both(low, high);
    result = circuit_->either(decidedHere, circuit_->both(circuit_->either(low, high), result));
  }
  return result;
}

}  // namespace assay
