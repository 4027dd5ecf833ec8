#pragma once

#include <bitset>
#include <cstddef>
#include <vector>

#include "instance/tuple_set.hpp"

namespace assay::synthesis {

constexpr std::size_t kMostValuations = 320;
/// A bit for each valuation.
using Truths = std::bitset<kMostValuations>;

/// A relation on many valuations at once: each tuple that it ever has, with the valuations on which
/// it does. Few tuples recur on all of them, so an operator takes a few words for each.
class Tabulation {
 public:
  struct Row {
    Tuple tuple = 0;
    Truths present;

    bool operator==(const Row&) const = default;
  };

  Tabulation() = default;
  /// The rows may come in any order, and a tuple more than once.
  explicit Tabulation(std::vector<Row> rows);

  /// In order of their tuples, and none without a valuation.
  [[nodiscard]] const std::vector<Row>& rows() const { return rows_; }

  [[nodiscard]] Truths some() const;
  [[nodiscard]] Truths several() const;
  /// Where it has a tuple that `other` lacks.
  [[nodiscard]] Truths exceeds(const Tabulation& other) const;
  [[nodiscard]] Truths meets(const Tabulation& other) const;

  [[nodiscard]] Tabulation unite(const Tabulation& other) const;
  [[nodiscard]] Tabulation subtract(const Tabulation& other) const;
  [[nodiscard]] Tabulation intersect(const Tabulation& other) const;
  [[nodiscard]] Tabulation join(const Tabulation& other, unsigned otherArity,
                                unsigned atomBits) const;
  [[nodiscard]] Tabulation transpose(unsigned atomBits) const;
  [[nodiscard]] Tabulation closure(unsigned atomBits) const;

 private:
  std::vector<Row> rows_;
};

}  // namespace assay::synthesis
