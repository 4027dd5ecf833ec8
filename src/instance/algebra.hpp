#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "instance/tuple_set.hpp"
#include "support/stop.hpp"

namespace assay {

/// Sorted, distinct tuples that someone else owns.
using Tuples = std::span<const Tuple>;

/// The relational operators on concrete tuples. Results live on a stack, until `release`.
class Algebra {
 public:
  /// As many as the encoder allows an expression.
  static constexpr std::size_t kMostTuples = 4'000'000;
  /// A product or join would have more.
  struct TooManyTuples {};

  /// An operator throws `Cancelled` soon after `stop` is requested.
  explicit Algebra(unsigned atomBits, Stop stop = {}) : bits_(atomBits), stop_(std::move(stop)) {}

  struct Mark {
    std::size_t block = 0;
    std::size_t used = 0;
  };
  [[nodiscard]] Mark mark() const { return top_; }
  /// Frees every result made since `mark`.
  void release(Mark mark) { top_ = mark; }

  Tuples copy(Tuples tuples);
  Tuples single(Tuple tuple) { return copy({&tuple, 1}); }

  Tuples unite(Tuples a, Tuples b);
  Tuples subtract(Tuples a, Tuples b);
  Tuples intersect(Tuples a, Tuples b);
  Tuples override(Tuples a, Tuples b, unsigned arity);
  Tuples join(Tuples a, Tuples b, unsigned arityB);
  Tuples product(Tuples a, Tuples b, unsigned arityB);
  Tuples restrictDomain(Tuples set, Tuples relation, unsigned arity);
  Tuples restrictRange(Tuples relation, Tuples set);
  Tuples transpose(Tuples relation);
  Tuples closure(Tuples relation);
  Tuples identity(Tuples set);

  /// What follows `prefix` in the tuples that start with it, being `restArity` columns.
  Tuples after(Tuples relation, Tuple prefix, unsigned restArity);
  /// What precedes `suffix`, of `suffixArity` columns, in the tuples that end with it.
  Tuples before(Tuples relation, Tuple suffix, unsigned suffixArity);

 private:
  struct Block {
    std::unique_ptr<Tuple[]> tuples;
    std::size_t capacity = 0;
  };

  Tuple* reserve(std::size_t count);
  Tuples commit(const Tuple* begin, const Tuple* end);
  void account(std::size_t tuples);
  void compactScratch(std::size_t from);
  Tuples sortedScratch();
  [[nodiscard]] Tuple mask(unsigned columns) const { return (Tuple{1} << (bits_ * columns)) - 1; }
  [[nodiscard]] Tuples startingWith(Tuples relation, Tuple prefix, unsigned restArity) const;

  unsigned bits_;
  Stop stop_;
  std::size_t sinceStopCheck_ = 0;
  std::vector<Block> blocks_;
  Mark top_;
  std::vector<Tuple> scratch_;
};

}  // namespace assay
