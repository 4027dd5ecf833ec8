#include "instance/algebra.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace assay {

void Algebra::account(std::size_t tuples) {
  constexpr std::size_t kTuplesBetweenStopChecks = 1 << 18;
  sinceStopCheck_ += tuples;
  if (sinceStopCheck_ < kTuplesBetweenStopChecks) return;
  sinceStopCheck_ = 0;
  stop_.check();
}

Tuple* Algebra::reserve(std::size_t count) {
  constexpr std::size_t kSmallestBlock = 256;
  account(count);
  for (;; top_ = {top_.block + 1, 0}) {
    if (top_.block == blocks_.size()) {
      const std::size_t capacity =
          std::max(count, kSmallestBlock << std::min<std::size_t>(blocks_.size(), 12));
      blocks_.push_back({std::make_unique_for_overwrite<Tuple[]>(capacity), capacity});
    }
    const Block& block = blocks_[top_.block];
    if (top_.used + count <= block.capacity) return block.tuples.get() + top_.used;
  }
}

Tuples Algebra::commit(const Tuple* begin, const Tuple* end) {
  top_.used += static_cast<std::size_t>(end - begin);
  return {begin, end};
}

Tuples Algebra::copy(Tuples tuples) {
  Tuple* out = reserve(tuples.size());
  return commit(out, std::copy(tuples.begin(), tuples.end(), out));
}

void Algebra::compactScratch(std::size_t from) {
  const auto begin = scratch_.begin() + static_cast<std::ptrdiff_t>(from);
  account(scratch_.size() - from);
  if (!std::is_sorted(begin, scratch_.end())) std::sort(begin, scratch_.end());
  scratch_.erase(std::unique(begin, scratch_.end()), scratch_.end());
  if (scratch_.size() > kMostTuples) throw TooManyTuples();
}

Tuples Algebra::sortedScratch() {
  compactScratch(0);
  return copy(scratch_);
}

Tuples Algebra::startingWith(Tuples relation, Tuple prefix, unsigned restArity) const {
  const unsigned shift = bits_ * restArity;
  const auto begin = std::lower_bound(relation.begin(), relation.end(), prefix << shift);
  auto end = begin;
  while (end != relation.end() && *end >> shift == prefix) ++end;
  return {begin, end};
}

Tuples Algebra::unite(Tuples a, Tuples b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  Tuple* out = reserve(a.size() + b.size());
  return commit(out, std::set_union(a.begin(), a.end(), b.begin(), b.end(), out));
}

Tuples Algebra::subtract(Tuples a, Tuples b) {
  Tuple* out = reserve(a.size());
  return commit(out, std::set_difference(a.begin(), a.end(), b.begin(), b.end(), out));
}

Tuples Algebra::intersect(Tuples a, Tuples b) {
  Tuple* out = reserve(std::min(a.size(), b.size()));
  return commit(out, std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), out));
}

Tuples Algebra::override(Tuples a, Tuples b, unsigned arity) {
  Tuple* out = reserve(a.size());
  const Tuple* end = std::copy_if(a.begin(), a.end(), out, [&](Tuple tuple) {
    return startingWith(b, tuple >> (bits_ * (arity - 1)), arity - 1).empty();
  });
  return unite(commit(out, end), b);
}

Tuples Algebra::join(Tuples a, Tuples b, unsigned arityB) {
  const unsigned rest = arityB - 1;
  scratch_.clear();
  account(a.size());
  // The results with one head come together, so their duplicates can go before the next head's.
  std::size_t done = 0;
  Tuple head = 0;
  for (const Tuple left : a) {
    const Tuple own = left >> bits_ << (bits_ * rest);
    if (std::exchange(head, own) != own) {
      compactScratch(done);
      done = scratch_.size();
    }
    for (const Tuple right : startingWith(b, left & mask(1), rest)) {
      scratch_.push_back(head | (right & mask(rest)));
    }
  }
  compactScratch(done);
  return copy(scratch_);
}

Tuples Algebra::product(Tuples a, Tuples b, unsigned arityB) {
  if (std::uint64_t{a.size()} * b.size() > kMostTuples) throw TooManyTuples();
  Tuple* out = reserve(a.size() * b.size());
  Tuple* end = out;
  for (const Tuple left : a) {
    for (const Tuple right : b) *end++ = left << (bits_ * arityB) | right;
  }
  return commit(out, end);
}

Tuples Algebra::restrictDomain(Tuples set, Tuples relation, unsigned arity) {
  Tuple* out = reserve(relation.size());
  return commit(out, std::copy_if(relation.begin(), relation.end(), out, [&](Tuple tuple) {
                  return std::binary_search(set.begin(), set.end(), tuple >> (bits_ * (arity - 1)));
                }));
}

Tuples Algebra::restrictRange(Tuples relation, Tuples set) {
  Tuple* out = reserve(relation.size());
  return commit(out, std::copy_if(relation.begin(), relation.end(), out, [&](Tuple tuple) {
                  return std::binary_search(set.begin(), set.end(), tuple & mask(1));
                }));
}

Tuples Algebra::transpose(Tuples relation) {
  scratch_.clear();
  for (const Tuple pair : relation) scratch_.push_back((pair & mask(1)) << bits_ | pair >> bits_);
  return sortedScratch();
}

Tuples Algebra::closure(Tuples relation) {
  Tuples reached = relation;
  for (Tuples frontier = relation; !frontier.empty();) {
    frontier = subtract(join(frontier, reached, 2), reached);
    reached = unite(reached, frontier);
  }
  return reached;
}

Tuples Algebra::identity(Tuples set) {
  Tuple* out = reserve(set.size());
  return commit(out, std::transform(set.begin(), set.end(), out,
                                    [&](Tuple atom) { return atom << bits_ | atom; }));
}

Tuples Algebra::after(Tuples relation, Tuple prefix, unsigned restArity) {
  const Tuples rows = startingWith(relation, prefix, restArity);
  Tuple* out = reserve(rows.size());
  return commit(out, std::transform(rows.begin(), rows.end(), out,
                                    [&](Tuple tuple) { return tuple & mask(restArity); }));
}

Tuples Algebra::before(Tuples relation, Tuple suffix, unsigned suffixArity) {
  scratch_.clear();
  for (const Tuple tuple : relation) {
    if ((tuple & mask(suffixArity)) == suffix) scratch_.push_back(tuple >> (bits_ * suffixArity));
  }
  return copy(scratch_);
}

}  // namespace assay
