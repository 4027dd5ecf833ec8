// Rename an instance so that, within each interchangeable range, atoms are numbered in the order in
// which the witnesses first take them. The n-th witness that can take an atom of a range is then
// one of its first n. This is also the renaming that the lex-leader constraints keep, provided that
// they read the witnesses first.

#include "encode/pinning.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace assay {

WitnessPinning::WitnessPinning(std::vector<AtomRange> interchangeable)
    : ranges_(std::move(interchangeable)), taken_(ranges_.size()) {}

void WitnessPinning::narrow(Key key, Matrix& candidates) {
  if (!pins_.contains(key)) {
    if (frozen_) return;
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
      if (std::ranges::any_of(candidates.cells,
                              [&](const Cell& cell) { return ranges_[i].contains(cell.tuple); }))
        ++taken_[i];
    }
    pins_[key] = {taken_, values_.size()};
    values_.emplace_back();
  }
  const Pin& pin = pins_.at(key);
  for (std::size_t i = 0; i < ranges_.size(); ++i) {
    const AtomRange beyond{ranges_[i].begin + pin.reach[i], ranges_[i].end};
    std::erase_if(candidates.cells, [&](const Cell& cell) { return beyond.contains(cell.tuple); });
  }
}

void WitnessPinning::record(Key key, const Matrix& value) {
  if (frozen_) return;
  std::vector<Cell>& cells = values_[pins_.at(key).position].cells;
  cells.clear();
  for (const AtomRange range : ranges_) {
    for (Tuple atom = range.begin; atom < range.end; ++atom)
      cells.push_back({atom, value.at(atom)});
  }
  std::ranges::sort(cells, {}, &Cell::tuple);
}

const std::vector<Matrix>& WitnessPinning::freeze() {
  frozen_ = true;
  return values_;
}

}  // namespace assay
