#include "instance/tuple_set.hpp"

#include <algorithm>
#include <utility>

namespace assay {

TupleSet::TupleSet(unsigned arity, unsigned atomBits, std::vector<Tuple> tuples)
    : tuples_(std::move(tuples)), arity_(arity), atomBits_(atomBits) {
  if (!std::is_sorted(tuples_.begin(), tuples_.end())) std::sort(tuples_.begin(), tuples_.end());
  tuples_.erase(std::unique(tuples_.begin(), tuples_.end()), tuples_.end());
}

bool TupleSet::contains(Tuple tuple) const { return std::ranges::binary_search(tuples_, tuple); }

std::vector<Atom> TupleSet::atoms(Tuple tuple) const {
  std::vector<Atom> result;
  result.reserve(arity_);
  for (unsigned column = 0; column < arity_; ++column) result.push_back(atom(tuple, column));
  return result;
}

Tuple TupleSet::pack(std::span<const Atom> atoms) const {
  Tuple tuple = 0;
  for (const Atom atom : atoms) tuple = tuple << atomBits_ | index(atom);
  return tuple;
}

void TupleSet::insert(Tuple tuple) {
  const auto at = std::ranges::lower_bound(tuples_, tuple);
  if (at == tuples_.end() || *at != tuple) tuples_.insert(at, tuple);
}

void TupleSet::erase(Tuple tuple) { std::erase(tuples_, tuple); }

}  // namespace assay
