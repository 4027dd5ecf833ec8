#include "synthesis/tabulation.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace assay::synthesis {
namespace {

using Row = Tabulation::Row;

Tuple lowest(Tuple tuple, unsigned bits) { return tuple & ((Tuple{1} << bits) - 1); }

/// Calls `visit` with each row of `left`, and the valuations on which `right` has its tuple.
template <typename Visit>
void align(const std::vector<Row>& left, const std::vector<Row>& right, const Visit& visit) {
  auto match = right.begin();
  for (const Row& row : left) {
    while (match != right.end() && match->tuple < row.tuple) ++match;
    visit(row, match != right.end() && match->tuple == row.tuple ? match->present : Truths{});
  }
}

}  // namespace

Tabulation::Tabulation(std::vector<Row> rows) {
  std::ranges::sort(rows, {}, &Row::tuple);
  for (const Row& row : rows) {
    if (row.present.none()) continue;
    if (rows_.empty() || rows_.back().tuple != row.tuple) rows_.push_back({row.tuple});
    rows_.back().present |= row.present;
  }
}

Truths Tabulation::some() const {
  Truths found;
  for (const Row& row : rows_) found |= row.present;
  return found;
}

Truths Tabulation::several() const {
  Truths once;
  Truths twice;
  for (const Row& row : rows_) {
    twice |= once & row.present;
    once |= row.present;
  }
  return twice;
}

Truths Tabulation::exceeds(const Tabulation& other) const {
  Truths found;
  align(rows_, other.rows_,
        [&](const Row& row, const Truths& there) { found |= row.present & ~there; });
  return found;
}

Truths Tabulation::meets(const Tabulation& other) const {
  Truths found;
  align(rows_, other.rows_,
        [&](const Row& row, const Truths& there) { found |= row.present & there; });
  return found;
}

Tabulation Tabulation::unite(const Tabulation& other) const {
  std::vector<Row> rows = rows_;
  rows.insert(rows.end(), other.rows_.begin(), other.rows_.end());
  return Tabulation(std::move(rows));
}

Tabulation Tabulation::subtract(const Tabulation& other) const {
  std::vector<Row> rows;
  align(rows_, other.rows_, [&](const Row& row, const Truths& there) {
    rows.push_back({row.tuple, row.present & ~there});
  });
  return Tabulation(std::move(rows));
}

Tabulation Tabulation::intersect(const Tabulation& other) const {
  std::vector<Row> rows;
  align(rows_, other.rows_, [&](const Row& row, const Truths& there) {
    rows.push_back({row.tuple, row.present & there});
  });
  return Tabulation(std::move(rows));
}

Tabulation Tabulation::join(const Tabulation& other, unsigned otherArity, unsigned atomBits) const {
  const unsigned restBits = (otherArity - 1) * atomBits;
  std::vector<Row> rows;
  for (const Row& left : rows_) {
    const Tuple shared = lowest(left.tuple, atomBits);
    auto right = std::ranges::lower_bound(other.rows_, shared << restBits, {}, &Row::tuple);
    for (; right != other.rows_.end() && right->tuple >> restBits == shared; ++right) {
      const Truths both = left.present & right->present;
      if (both.any())
        rows.push_back({left.tuple >> atomBits << restBits | lowest(right->tuple, restBits), both});
    }
  }
  return Tabulation(std::move(rows));
}

Tabulation Tabulation::transpose(unsigned atomBits) const {
  std::vector<Row> rows = rows_;
  for (Row& row : rows) row.tuple = lowest(row.tuple, atomBits) << atomBits | row.tuple >> atomBits;
  return Tabulation(std::move(rows));
}

Tabulation Tabulation::closure(unsigned atomBits) const {
  Tabulation reached = *this;
  for (Tabulation latest = *this; !latest.rows_.empty();) {
    latest = latest.join(*this, 2, atomBits).subtract(reached);
    reached = reached.unite(latest);
  }
  return reached;
}

}  // namespace assay::synthesis
