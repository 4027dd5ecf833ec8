#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <vector>

#include "instance/instance.hpp"
#include "support/function_ref.hpp"
#include "synthesis/sliced/table.hpp"

namespace assay::sliced {

/// Lays instances side by side: a lane is the consecutive bits that hold the states of one of
/// them. The atoms of each top-level sig get one range of numbers, after the integers.
/// Immutable, so threads may share it.
class Lanes {
 public:
  /// How much of an instance a lane holds. With `Moment` it has one bit, for a state that the
  /// caller chooses, and no temporal operator applies.
  enum class Extent : std::uint8_t { Trace, Moment };

  /// Takes those of `instances` that fit in `mostWords`, in order, and that have the bit width of
  /// the first. They must outlive the lanes.
  Lanes(const Model& model, std::span<const Instance* const> instances, std::size_t mostWords,
        Extent extent = Extent::Trace);

  /// The words in a row of a closed expression.
  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] Range integers() const { return integers_; }
  [[nodiscard]] RelationId univ() const { return univ_; }
  [[nodiscard]] Range everything() const { return {0, atomCount_}; }
  [[nodiscard]] Shape shapeOf(const Type& type, unsigned arity) const;

  /// The table of a relation that is given for each instance, by its index, and state; null is the
  /// empty relation.
  [[nodiscard]] Row table(const Shape& shape,
                          FunctionRef<const TupleSet*(std::size_t, std::size_t)> value) const;
  [[nodiscard]] Row table(const Shape& shape, RelationId relation) const;
  /// The first bits of the lanes of the chosen instances.
  [[nodiscard]] Row select(FunctionRef<bool(std::size_t)> chosen) const;

  /// For each step, the bits that stand for it.
  [[nodiscard]] const std::vector<Row>& steps() const { return steps_; }
  /// In the members below, `at` is the word's position in a row of `width()` words.
  [[nodiscard]] Word used(std::size_t at) const { return used_[at]; }
  [[nodiscard]] Word next(Word word, std::size_t at) const;
  [[nodiscard]] Word previous(Word word, std::size_t at) const {
    return (word << 1) & ~steps_[0][at];
  }
  /// The last bit of each lane in which `word` has a bit.
  [[nodiscard]] Word touched(Word word, std::size_t at) const {
    const Word lower = used_[at] & ~last_[at];
    return (((word & lower) + lower) | word) & last_[at];
  }
  /// All the bits of each lane whose first bit is in `word`.
  [[nodiscard]] Word spread(Word word, std::size_t at) const;

 private:
  struct Lane {
    const Instance* instance;
    std::size_t index;  ///< among the instances given
    std::size_t half;   ///< which 64 bits of a row
    std::size_t bit;
    std::size_t length;
    std::vector<std::uint32_t> numbers;  ///< by atom
  };

  void numberAtoms(const Model& model);
  void markSteps();
  static void set(Word* row, const Lane& lane, std::size_t step);

  RelationId univ_;
  std::vector<Lane> lanes_;
  std::size_t width_ = 0;
  Range integers_;
  std::uint32_t atomCount_ = 0;
  std::map<RelationId, Range> sorts_;
  std::vector<Row> steps_;
  Row used_;
  Row last_;
  /// By the length of the loop less one: the bits to which the last ones lead back.
  std::vector<Row> loopStarts_;
};

/// The top-level sig above a primitive one, or `univ` itself.
const Sig& sortOf(const Sig& sig);

}  // namespace assay::sliced
