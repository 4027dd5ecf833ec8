#include "synthesis/sliced/kernels.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace assay::sliced {
namespace {

template <typename Operation>
void wordwise(const View& left, const View& right, Word* out, std::size_t size,
              Operation operation) {
  const Word* first = left.data;
  const Word* second = right.data;
  for (std::size_t at = 0; at < size; ++at) out[at] = operation(first[at], second[at]);
}

void addProduct(Word* out, const Word* left, const Word* right, std::size_t width) {
  for (std::size_t at = 0; at < width; ++at) out[at] |= left[at] & right[at];
}

void inTime(Kernel kernel, const View& left, const View& right, const Lanes& lanes, Word* out,
            std::size_t size) {
  const bool forwards = kernel == Kernel::Next || kernel == Kernel::Until;
  for (std::size_t at = 0, lane = 0; at < size;
       ++at, lane = lane + 1 == lanes.width() ? 0 : lane + 1) {
    const auto shifted = [&](Word word) {
      return forwards ? lanes.next(word, lane) : lanes.previous(word, lane);
    };
    if (kernel == Kernel::Next || kernel == Kernel::Previous) {
      out[at] = shifted(left.data[at]);
      continue;
    }
    Word reached = right.data[at] & lanes.used(lane);
    for (Word fresh = reached; any(fresh); reached |= fresh) {
      fresh = shifted(fresh) & left.data[at] & lanes.used(lane) & ~reached;
    }
    out[at] = reached;
  }
}

void reshape(const View& from, const Word* source, Word* out, const Shape& shape, unsigned column) {
  if (column == shape.arity) {
    std::copy_n(source, from.width, out);
    return;
  }
  const Range own = from.shape->columns[column];
  const Range shared = common(own, shape.columns[column]);
  const std::size_t sourceStride = from.shape->rows(column + 1, shape.arity) * from.width;
  const std::size_t stride = shape.rows(column + 1, shape.arity) * from.width;
  for (std::uint32_t atom = shared.begin; atom < shared.end(); ++atom) {
    reshape(from, source + (atom - own.begin) * sourceStride,
            out + (atom - shape.columns[column].begin) * stride, shape, column + 1);
  }
}

void repeat(const View& from, Word* out, std::size_t width) {
  for (std::size_t row = 0, rows = from.shape->rows(); row < rows; ++row) {
    for (std::size_t at = 0; at < width; at += from.width) {
      out = std::copy_n(from.row(row), from.width, out);
    }
  }
}

void collect(const View& from, Word* out, const Shape& shape, std::size_t width) {
  const std::size_t rows = from.shape->rows();
  for (std::size_t atom = 0; atom < shape.columns[0].size; ++atom) {
    for (std::size_t row = 0; row < rows; ++row) {
      out = std::copy_n(from.row(row) + atom * width, width, out);
    }
  }
}

void joinTables(const View& left, const View& right, Word* out, std::size_t width) {
  const Range inner = left.shape->last();
  const Range first = right.shape->columns[0];
  const Range shared = common(inner, first);
  const std::size_t heads = left.shape->rows(0, left.shape->arity - 1);
  const std::size_t tails = right.shape->rows(1, right.shape->arity);
  for (std::size_t head = 0; head < heads; ++head) {
    for (std::uint32_t atom = shared.begin; atom < shared.end(); ++atom) {
      const Word* link = left.row(head * inner.size + atom - inner.begin);
      for (std::size_t tail = 0; tail < tails; ++tail) {
        addProduct(out + (head * tails + tail) * width, link,
                   right.row((atom - first.begin) * tails + tail), width);
      }
    }
  }
}

void multiplyTables(const View& left, const View& right, Word* out, std::size_t width) {
  const std::size_t tails = right.shape->rows();
  for (std::size_t head = 0, heads = left.shape->rows(); head < heads; ++head) {
    for (std::size_t tail = 0; tail < tails; ++tail, out += width) {
      addProduct(out, left.row(head), right.row(tail), width);
    }
  }
}

void transposeTable(const View& from, Word* out) {
  const std::size_t columns = from.shape->columns[1].size;
  for (std::size_t column = 0; column < columns; ++column) {
    for (std::size_t row = 0; row < from.shape->columns[0].size; ++row) {
      out = std::copy_n(from.row(row * columns + column), from.width, out);
    }
  }
}

/// Warshall's algorithm.
void close(const View& from, Word* out) {
  const std::size_t size = from.shape->columns[0].size;
  std::copy_n(from.data, size * size * from.width, out);
  const auto cell = [&](std::size_t row, std::size_t column) {
    return out + (row * size + column) * from.width;
  };
  for (std::size_t via = 0; via < size; ++via) {
    for (std::size_t row = 0; row < size; ++row) {
      for (std::size_t column = 0; column < size; ++column) {
        if (row == via || column == via) continue;
        addProduct(cell(row, column), cell(row, via), cell(via, column), from.width);
      }
    }
  }
}

/// Folds each column of words of one or two tables into one word.
template <typename Step>
void fold(const View& left, const View& right, Word* out, Word flip, Step step) {
  const std::size_t size = left.shape->rows() * left.width;
  for (std::size_t at = 0; at < left.width; ++at) {
    Word result{};
    Word memory{};
    for (std::size_t cell = at; cell < size; cell += left.width) {
      result |= step(left.data[cell], right.data[cell], memory);
    }
    out[at] = result ^ flip;
  }
}

/// Adds up, in binary, one for each tuple or else the integer in its last column.
void total(const View& from, bool ofIntegers, Range integers, Word* out) {
  const auto bits = static_cast<unsigned>(std::countr_zero(integers.size));
  const Range last = from.shape->last();
  const std::size_t rows = from.shape->rows();
  for (std::size_t at = 0; at < from.width; ++at) {
    std::array<Word, 32> sum{};
    for (std::size_t row = 0; row < rows; ++row) {
      const Word present = from.row(row)[at];
      if (!any(present)) continue;
      const auto atom = static_cast<std::uint32_t>(last.begin + row % last.size);
      if (ofIntegers && !integers.contains(atom)) continue;
      const std::uint32_t addend = ofIntegers ? atom ^ (integers.size / 2) : 1;
      Word carry{};
      for (unsigned bit = 0; bit < bits; ++bit) {
        const Word digit = ((addend >> bit) & 1U) != 0 ? present : Word{};
        const Word half = sum[bit] ^ digit;
        const Word overflow = (sum[bit] & digit) | (half & carry);
        sum[bit] = half ^ carry;
        carry = overflow;
      }
    }
    for (std::uint32_t atom = 0; atom < integers.size; ++atom) {
      const std::uint32_t value = atom ^ (integers.size / 2);
      Word equal = kOnes;
      for (unsigned bit = 0; bit < bits; ++bit)
        equal &= ((value >> bit) & 1U) != 0 ? sum[bit] : ~sum[bit];
      out[atom * from.width + at] = equal;
    }
  }
}

int calculated(Kernel kernel, int left, int right) {
  switch (kernel) {
    case Kernel::Add: return left + right;
    case Kernel::Subtract: return left - right;
    case Kernel::Multiply: return left * right;
    case Kernel::Remainder: return right == 0 ? left : left % right;
    default: return right == 0 ? -std::clamp(left, -1, 1) : left / right;
  }
}

void calculate(Kernel kernel, const View& left, const View& right, Word* out) {
  const std::uint32_t count = left.shape->columns[0].size;
  const auto half = static_cast<int>(count / 2);
  for (std::uint32_t first = 0; first < count; ++first) {
    if (!any({left.row(first), left.width})) continue;
    for (std::uint32_t second = 0; second < count; ++second) {
      const int exact =
          calculated(kernel, static_cast<int>(first) - half, static_cast<int>(second) - half);
      addProduct(out + static_cast<std::uint32_t>(exact + half) % count * left.width,
                 left.row(first), right.row(second), left.width);
    }
  }
}

void test(Kernel kernel, const View& left, const View& right, Word* out) {
  switch (kernel) {
    case Kernel::Some: return fold(left, left, out, Word{}, [](Word a, Word, Word&) { return a; });
    case Kernel::Subset:
      return fold(left, right, out, kOnes, [](Word a, Word b, Word&) { return a & ~b; });
    case Kernel::Same:
      return fold(left, right, out, kOnes, [](Word a, Word b, Word&) { return a ^ b; });
    case Kernel::Meets:
      return fold(left, right, out, Word{}, [](Word a, Word b, Word&) { return a & b; });
    default:
      // An earlier row of the left table meets a later one: of itself, or of a greater number.
      return fold(left, kernel == Kernel::Less ? right : left, out, Word{},
                  [](Word a, Word b, Word& earlier) {
                    const Word met = earlier & b;
                    earlier |= a;
                    return met;
                  });
  }
}

}  // namespace

void compute(Kernel kernel, const View& left, const View& right, const Lanes& lanes, Word* out,
             const Shape& shape, std::size_t width) {
  using enum Kernel;
  const std::size_t size = shape.rows() * width;
  const auto cleared = [&] { return std::fill_n(out, size, Word{}) - size; };
  switch (kernel) {
    case Given: return;
    case And: return wordwise(left, right, out, size, [](Word a, Word b) { return a & b; });
    case Or: return wordwise(left, right, out, size, [](Word a, Word b) { return a | b; });
    case AndNot: return wordwise(left, right, out, size, [](Word a, Word b) { return a & ~b; });
    case Xor: return wordwise(left, right, out, size, [](Word a, Word b) { return a ^ b; });
    case Not: return wordwise(left, left, out, size, [](Word a, Word) { return ~a; });
    case Next:
    case Previous:
    case Until:
    case Since: return inTime(kernel, left, right, lanes, out, size);
    case Reshape: return reshape(left, left.data, cleared(), shape, 0);
    case Repeat: return repeat(left, out, width);
    case Collect: return collect(left, out, shape, width);
    case Join: return joinTables(left, right, cleared(), width);
    case Product: return multiplyTables(left, right, cleared(), width);
    case Transpose: return transposeTable(left, out);
    case Closure: return close(left, out);
    case Some:
    case Several:
    case Subset:
    case Same:
    case Meets:
    case Less: return test(kernel, left, right, out);
    case Count:
    case Sum: return total(left, kernel == Sum, lanes.integers(), out);
    case Add:
    case Subtract:
    case Multiply:
    case Divide:
    case Remainder: return calculate(kernel, left, right, cleared());
  }
}

}  // namespace assay::sliced
