#include "encode/matrix.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

namespace assay {
namespace {

/// Calls `visit(tuple, inA, inB)` for each tuple of either, in order.
template <typename Visitor>
void alignCells(const Matrix& a, const Matrix& b, Visitor visit) {
  auto left = a.cells.begin();
  auto right = b.cells.begin();
  while (left != a.cells.end() || right != b.cells.end()) {
    const bool fromLeft =
        right == b.cells.end() || (left != a.cells.end() && left->tuple <= right->tuple);
    const Tuple tuple = fromLeft ? left->tuple : right->tuple;
    const Literal inA = fromLeft ? (left++)->present : kFalse;
    const bool fromRight = right != b.cells.end() && right->tuple == tuple;
    visit(tuple, inA, fromRight ? (right++)->present : kFalse);
  }
}

void sortCells(std::vector<Cell>& cells) {
  const auto byTuple = [](const Cell& a, const Cell& b) { return a.tuple < b.tuple; };
  if (!std::is_sorted(cells.begin(), cells.end(), byTuple)) {
    std::sort(cells.begin(), cells.end(), byTuple);
  }
}

}  // namespace

Literal Matrix::at(Tuple tuple) const {
  const auto found = std::ranges::lower_bound(cells, tuple, {}, &Cell::tuple);
  return found != cells.end() && found->tuple == tuple ? found->present : kFalse;
}

Literals Matrix::literals() const {
  Literals result;
  result.reserve(cells.size());
  for (const Cell& cell : cells) result.push_back(cell.present);
  return result;
}

Matrix Matrix::constant(std::span<const Tuple> tuples) {
  Matrix result{.functional = tuples.size() <= 1};
  result.cells.reserve(tuples.size());
  for (const Tuple tuple : tuples) result.append(tuple, kTrue);
  return result;
}

std::span<const Cell> MatrixAlgebra::startingWith(const Matrix& relation, Tuple prefix,
                                                  unsigned restArity) const {
  const unsigned shift = bits_ * restArity;
  const auto begin = std::ranges::lower_bound(relation.cells, prefix << shift, {}, &Cell::tuple);
  auto end = begin;
  while (end != relation.cells.end() && end->tuple >> shift == prefix) ++end;
  return {std::to_address(begin), std::to_address(end)};
}

void MatrixAlgebra::appendGathered(std::vector<Cell>& cells, Matrix& result) {
  sortCells(cells);
  for (auto cell = cells.begin(); cell != cells.end();) {
    const Tuple tuple = cell->tuple;
    scratch_.clear();
    for (; cell != cells.end() && cell->tuple == tuple; ++cell) scratch_.push_back(cell->present);
    result.append(tuple, scratch_.size() == 1 ? scratch_.front() : circuit_->any(scratch_));
  }
  cells.clear();
}

Matrix MatrixAlgebra::gather(std::vector<Cell> cells) {
  Matrix result;
  appendGathered(cells, result);
  return result;
}

Matrix MatrixAlgebra::withoutLastColumn(const Matrix& relation) {
  std::vector<Cell> cells = relation.cells;
  for (Cell& cell : cells) cell.tuple >>= bits_;
  return gather(std::move(cells));
}

Matrix MatrixAlgebra::unite(const Matrix& a, const Matrix& b) {
  Matrix result;
  result.cells.reserve(a.cells.size() + b.cells.size());
  alignCells(a, b, [&](Tuple tuple, Literal inA, Literal inB) {
    result.append(tuple, circuit_->either(inA, inB));
  });
  return result;
}

Matrix MatrixAlgebra::subtract(const Matrix& a, const Matrix& b) {
  Matrix result{.functional = a.functional};
  result.cells.reserve(a.cells.size());
  for (const Cell& cell : a.cells) {
    result.append(cell.tuple, circuit_->both(cell.present, ~b.at(cell.tuple)));
  }
  return result;
}

Matrix MatrixAlgebra::intersect(const Matrix& a, const Matrix& b) {
  if (a.cells.size() > b.cells.size()) return intersect(b, a);
  Matrix result{.functional = a.functional || b.functional};
  for (const Cell& cell : a.cells) {
    result.append(cell.tuple, circuit_->both(cell.present, b.at(cell.tuple)));
  }
  return result;
}

Matrix MatrixAlgebra::override(const Matrix& a, const Matrix& b, unsigned arity) {
  const unsigned shift = bits_ * (arity - 1);
  std::vector<Cell> heads;
  for (const Cell& cell : b.cells) heads.push_back({cell.tuple >> shift, cell.present});
  const Matrix replaced = gather(std::move(heads));
  Matrix kept;
  for (const Cell& cell : a.cells) {
    kept.append(cell.tuple, circuit_->both(cell.present, ~replaced.at(cell.tuple >> shift)));
  }
  Matrix result = unite(kept, b);
  result.functional = arity > 1 && a.functional && b.functional;
  return result;
}

Matrix MatrixAlgebra::choice(Literal condition, const Matrix& then, const Matrix& otherwise) {
  Matrix result{.functional = then.functional && otherwise.functional};
  alignCells(then, otherwise, [&](Tuple tuple, Literal inThen, Literal inOtherwise) {
    result.append(tuple, circuit_->choice(condition, inThen, inOtherwise));
  });
  return result;
}

std::size_t MatrixAlgebra::joinSize(const Matrix& a, const Matrix& b, unsigned arityB) const {
  std::map<Tuple, std::size_t> rowSizes;
  for (const Cell& cell : b.cells) ++rowSizes[cell.tuple >> (bits_ * (arityB - 1))];
  std::size_t size = 0;
  for (const Cell& cell : a.cells) size += rowSizes[cell.tuple & mask(1)];
  return size;
}

Matrix MatrixAlgebra::join(const Matrix& a, const Matrix& b, unsigned arityB) {
  const unsigned rest = arityB - 1;
  Matrix result{.functional = rest > 0 && a.functional && b.functional};
  std::vector<Cell> row;
  Tuple head = 0;
  for (const Cell& left : a.cells) {
    if (left.tuple >> bits_ != head) appendGathered(row, result);
    head = left.tuple >> bits_;
    for (const Cell& right : startingWith(b, left.tuple & mask(1), rest)) {
      row.push_back({head << (bits_ * rest) | (right.tuple & mask(rest)),
                     circuit_->both(left.present, right.present)});
    }
  }
  appendGathered(row, result);
  return result;
}

Matrix MatrixAlgebra::product(const Matrix& a, const Matrix& b, unsigned arityB) {
  Matrix result{.functional = b.functional};
  result.cells.reserve(a.cells.size() * b.cells.size());
  for (const Cell& left : a.cells) {
    for (const Cell& right : b.cells) {
      result.append(left.tuple << (bits_ * arityB) | right.tuple,
                    circuit_->both(left.present, right.present));
    }
  }
  return result;
}

Matrix MatrixAlgebra::restrictDomain(const Matrix& set, const Matrix& relation, unsigned arity) {
  Matrix result{.functional = relation.functional};
  for (const Cell& atom : set.cells) {
    for (const Cell& cell : startingWith(relation, atom.tuple, arity - 1)) {
      result.append(cell.tuple, circuit_->both(cell.present, atom.present));
    }
  }
  return result;
}

Matrix MatrixAlgebra::restrictRange(const Matrix& relation, const Matrix& set) {
  Matrix result{.functional = relation.functional};
  for (const Cell& cell : relation.cells) {
    result.append(cell.tuple, circuit_->both(cell.present, set.at(cell.tuple & mask(1))));
  }
  return result;
}

Matrix MatrixAlgebra::rotate(const Matrix& relation, unsigned arity, unsigned columns) const {
  Matrix result{relation.cells};
  for (Cell& cell : result.cells) {
    cell.tuple = (cell.tuple & mask(columns)) << (bits_ * (arity - columns)) |
                 cell.tuple >> (bits_ * columns);
  }
  sortCells(result.cells);
  return result;
}

Matrix MatrixAlgebra::transpose(const Matrix& relation) const { return rotate(relation, 2, 1); }

Matrix MatrixAlgebra::identity(const Matrix& set) const {
  Matrix result{set.cells, true};
  for (Cell& cell : result.cells) cell.tuple |= cell.tuple << bits_;
  return result;
}

Matrix MatrixAlgebra::after(const Matrix& relation, Tuple prefix, unsigned restArity) const {
  const std::span<const Cell> row = startingWith(relation, prefix, restArity);
  Matrix result{{row.begin(), row.end()}, relation.functional};
  for (Cell& cell : result.cells) cell.tuple &= mask(restArity);
  return result;
}

// Warshall's algorithm: cubic in the atoms, where repeated squaring costs a logarithm more.
Matrix MatrixAlgebra::closure(const Matrix& relation, FunctionRef<void()> onProgress) {
  std::map<Tuple, Matrix> reach;
  for (const Cell& cell : relation.cells) {
    reach[cell.tuple >> bits_].append(cell.tuple & mask(1), cell.present);
  }
  for (const auto& [via, onward] : reach) {
    for (auto& [source, targets] : reach) {
      const Literal toVia = targets.at(via);
      if (source == via || toVia == kFalse) continue;
      onProgress();
      Matrix extended;
      alignCells(targets, onward, [&, via = via](Tuple target, Literal direct, Literal fromVia) {
        extended.append(target, target == via
                                    ? direct
                                    : circuit_->either(direct, circuit_->both(toVia, fromVia)));
      });
      targets = std::move(extended);
    }
  }
  Matrix result;
  for (const auto& [source, targets] : reach) {
    for (const Cell& cell : targets.cells)
      result.append(source << bits_ | cell.tuple, cell.present);
  }
  return result;
}

Literal MatrixAlgebra::subset(const Matrix& a, const Matrix& b) {
  scratch_.clear();
  for (const Cell& cell : a.cells) {
    scratch_.push_back(circuit_->implies(cell.present, b.at(cell.tuple)));
    if (scratch_.back() == kFalse) return kFalse;
  }
  return circuit_->all(scratch_);
}

Literal MatrixAlgebra::equal(const Matrix& a, const Matrix& b) {
  scratch_.clear();
  alignCells(a, b, [&](Tuple /*tuple*/, Literal inA, Literal inB) {
    scratch_.push_back(circuit_->iff(inA, inB));
  });
  return circuit_->all(scratch_);
}

}  // namespace assay
