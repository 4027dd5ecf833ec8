#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <span>
#include <vector>

// Bit-sliced evaluation: one bit is one state of one instance, so a machine operation evaluates an
// operator on all the sampled instances together. The value of an expression is a table with a row
// for each tuple that it might hold; a formula has one row. A row repeats the instances once for
// each binding of the quantified variables around it, the innermost varying slowest.
//
// It only sifts candidates, so it may be approximate: it wraps on overflow, and looks one loop into
// the past. Verdicts come from the solver.

namespace assay::sliced {

using Word = std::uint64_t __attribute__((vector_size(16)));
using Row = std::vector<Word>;

constexpr std::size_t kHalves = 2;
constexpr Word kOnes = {~std::uint64_t{0}, ~std::uint64_t{0}};

inline bool any(Word word) { return (word[0] | word[1]) != 0; }
inline bool any(std::span<const Word> row) {
  return std::ranges::any_of(row, [](Word word) { return any(word); });
}

/// Without `std::popcount`, which is a library call on processors that may lack the instruction.
inline unsigned countBits(Word word) {
  word -= (word >> 1) & 0x5555555555555555;
  word = (word & 0x3333333333333333) + ((word >> 2) & 0x3333333333333333);
  word = (word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F;
  return static_cast<unsigned>(((word[0] + word[1]) * 0x0101010101010101) >> 56);
}

/// The formula has a construct that cannot be sliced, or needs too large a table.
struct Unsliceable : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "cannot be sliced"; }
};

/// Consecutive atoms, in the numbering of `Lanes`.
struct Range {
  std::uint32_t begin = 0;
  std::uint32_t size = 0;

  [[nodiscard]] std::uint32_t end() const { return begin + size; }
  [[nodiscard]] bool contains(std::uint32_t atom) const { return atom - begin < size; }
  bool operator==(const Range&) const = default;
};

inline Range hull(Range left, Range right) {
  if (left.size == 0 || right.size == 0) return left.size == 0 ? right : left;
  const std::uint32_t begin = std::min(left.begin, right.begin);
  return {begin, std::max(left.end(), right.end()) - begin};
}

inline Range common(Range left, Range right) {
  const std::uint32_t begin = std::max(left.begin, right.begin);
  const std::uint32_t end = std::min(left.end(), right.end());
  return begin < end ? Range{begin, end - begin} : Range{};
}

/// The tuples that a table has rows for, in lexicographic order.
struct Shape {
  std::array<Range, 6> columns{};
  unsigned arity = 0;

  Shape& add(Range column) {
    if (arity == columns.size()) throw Unsliceable();
    columns[arity++] = column;
    return *this;
  }
  /// With the columns of `other` from `first` up to `end` appended.
  [[nodiscard]] Shape with(const Shape& other, unsigned first, unsigned end) const {
    Shape joined = *this;
    for (unsigned column = first; column < end; ++column) joined.add(other.columns[column]);
    return joined;
  }
  [[nodiscard]] std::size_t rows(unsigned first, unsigned end) const {
    std::size_t count = 1;
    for (unsigned column = first; column < end; ++column) count *= columns[column].size;
    return count;
  }
  [[nodiscard]] std::size_t rows() const { return rows(0, arity); }
  [[nodiscard]] Range last() const { return columns[arity - 1]; }
  bool operator==(const Shape&) const = default;
};

inline Shape shapeOf(Range column) { return Shape().add(column); }

/// A table that somebody else owns.
struct View {
  const Word* data = nullptr;
  const Shape* shape = nullptr;
  std::size_t width = 0;  ///< the words in a row

  [[nodiscard]] const Word* row(std::size_t index) const { return data + index * width; }
};

}  // namespace assay::sliced
