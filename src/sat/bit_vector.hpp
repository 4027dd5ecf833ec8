#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "sat/circuit.hpp"

namespace assay {

/// A two's-complement integer, least significant bit first. Never empty.
using BitVector = Literals;

/// Integer circuits. Results are as wide as their exact value needs, unless noted; `wrap` then
/// cuts one to size and `fits` says whether that lost anything.
class Arithmetic {
 public:
  explicit Arithmetic(Circuit& circuit) : circuit_(&circuit) {}

  static BitVector constant(std::int64_t value);
  static std::optional<std::int64_t> constantValue(const BitVector& number);
  static BitVector wrap(BitVector number, unsigned width);
  Literal fits(const BitVector& number, unsigned width);

  BitVector add(const BitVector& a, const BitVector& b);
  BitVector subtract(const BitVector& a, const BitVector& b);
  BitVector multiply(const BitVector& a, const BitVector& b);
  BitVector sum(std::span<const BitVector> terms);
  BitVector count(std::span<const Literal> literals);
  BitVector choice(Literal condition, const BitVector& then, const BitVector& otherwise);

  struct Division {
    BitVector quotient;
    BitVector remainder;
  };
  /// Truncates toward zero. Dividing by zero gives minus the dividend's sign, and leaves it all.
  Division divide(const BitVector& a, const BitVector& b);

  enum class Shift : std::uint8_t { Left, Right, RightUnsigned };
  /// Shifts `a`, taken at `width`, by the number in the low ceil(log2(width)) bits of `distance`.
  BitVector shift(Shift kind, const BitVector& a, const BitVector& distance, unsigned width);

  Literal equal(const BitVector& a, const BitVector& b);
  Literal less(const BitVector& a, const BitVector& b);

 private:
  BitVector addWithCarry(const BitVector& a, const BitVector& b, bool invertB, std::size_t width);
  BitVector negateIf(Literal condition, const BitVector& number);

  Circuit* circuit_;
};

}  // namespace assay
