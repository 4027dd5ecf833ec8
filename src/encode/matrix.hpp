#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "instance/tuple_set.hpp"
#include "sat/circuit.hpp"
#include "support/function_ref.hpp"

namespace assay {

struct Cell {
  Tuple tuple = 0;
  Literal present;
  bool operator==(const Cell&) const = default;
};

/// A relation whose tuples are present under conditions. Cells are sorted and never `kFalse`.
struct Matrix {
  std::vector<Cell> cells;
  /// In every instance, tuples that agree before the last column are equal. For a set: `lone`.
  bool functional = false;

  void append(Tuple tuple, Literal present) {
    assert(present == kFalse || cells.empty() || cells.back().tuple < tuple);
    if (present != kFalse) cells.push_back({tuple, present});
  }
  [[nodiscard]] Literal at(Tuple tuple) const;
  [[nodiscard]] Literals literals() const;
  static Matrix constant(std::span<const Tuple> tuples);
};

/// The relational operators as circuits.
class MatrixAlgebra {
 public:
  MatrixAlgebra(Circuit& circuit, unsigned atomBits) : circuit_(&circuit), bits_(atomBits) {}

  /// Sorts cells and joins those of one tuple by disjunction.
  /// For a set, one cell that says whether it has an atom.
  Matrix withoutLastColumn(const Matrix& relation);
  Matrix gather(std::vector<Cell> cells);

  Matrix unite(const Matrix& a, const Matrix& b);
  Matrix subtract(const Matrix& a, const Matrix& b);
  Matrix intersect(const Matrix& a, const Matrix& b);
  Matrix override(const Matrix& a, const Matrix& b, unsigned arity);
  Matrix choice(Literal condition, const Matrix& then, const Matrix& otherwise);
  Matrix join(const Matrix& a, const Matrix& b, unsigned arityB);
  Matrix product(const Matrix& a, const Matrix& b, unsigned arityB);
  Matrix restrictDomain(const Matrix& set, const Matrix& relation, unsigned arity);
  Matrix restrictRange(const Matrix& relation, const Matrix& set);
  [[nodiscard]] Matrix transpose(const Matrix& relation) const;
  [[nodiscard]] Matrix identity(const Matrix& set) const;
  /// `onProgress` is called between rounds, and may throw.
  Matrix closure(const Matrix& relation, FunctionRef<void()> onProgress);

  /// What follows `prefix` in the tuples that start with it, being `restArity` columns.
  [[nodiscard]] Matrix after(const Matrix& relation, Tuple prefix, unsigned restArity) const;
  /// The relation with its last `columns` columns, of `arity`, moved to the front.
  [[nodiscard]] Matrix rotate(const Matrix& relation, unsigned arity, unsigned columns) const;
  /// The pairs of cells that `join` combines.
  [[nodiscard]] std::size_t joinSize(const Matrix& a, const Matrix& b, unsigned arityB) const;

  Literal subset(const Matrix& a, const Matrix& b);
  Literal equal(const Matrix& a, const Matrix& b);

 private:
  [[nodiscard]] Tuple mask(unsigned columns) const { return (Tuple{1} << (bits_ * columns)) - 1; }
  [[nodiscard]] std::span<const Cell> startingWith(const Matrix& relation, Tuple prefix,
                                                   unsigned restArity) const;
  void appendGathered(std::vector<Cell>& cells, Matrix& result);

  Circuit* circuit_;
  unsigned bits_;
  Literals scratch_;
};

}  // namespace assay
