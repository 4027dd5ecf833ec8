#pragma once

#include <cassert>
#include <cstdint>
#include <span>
#include <vector>

namespace assay {

/// An index into a `Universe`.
enum class Atom : std::uint32_t {};
constexpr std::uint32_t index(Atom atom) { return static_cast<std::uint32_t>(atom); }

/// The atoms of a tuple in one word, the first in the highest bits used, so that words sort as
/// tuples do. The tuple of one atom is its index.
using Tuple = std::uint64_t;

/// A relation's value: sorted, distinct tuples of one arity.
class TupleSet {
 public:
  TupleSet() = default;
  /// `atomBits` is `Universe::atomBits()`. The tuples may come in any order, and more than once.
  TupleSet(unsigned arity, unsigned atomBits, std::vector<Tuple> tuples = {});

  [[nodiscard]] unsigned arity() const { return arity_; }
  [[nodiscard]] std::size_t size() const { return tuples_.size(); }
  [[nodiscard]] bool empty() const { return tuples_.empty(); }
  [[nodiscard]] const std::vector<Tuple>& tuples() const { return tuples_; }
  [[nodiscard]] auto begin() const { return tuples_.begin(); }
  [[nodiscard]] auto end() const { return tuples_.end(); }
  [[nodiscard]] bool contains(Tuple tuple) const;

  [[nodiscard]] Atom atom(Tuple tuple, unsigned column) const {
    assert(column < arity_);
    const Tuple mask = (Tuple{1} << atomBits_) - 1;
    return static_cast<Atom>((tuple >> (atomBits_ * (arity_ - 1 - column))) & mask);
  }
  [[nodiscard]] std::vector<Atom> atoms(Tuple tuple) const;
  [[nodiscard]] Tuple pack(std::span<const Atom> atoms) const;

  void insert(Tuple tuple);
  void erase(Tuple tuple);

  bool operator==(const TupleSet& other) const { return tuples_ == other.tuples_; }

 private:
  std::vector<Tuple> tuples_;
  unsigned arity_ = 1;
  unsigned atomBits_ = 1;
};

}  // namespace assay
