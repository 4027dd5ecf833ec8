#pragma once

#include <map>
#include <vector>

#include "flack/findings.hpp"
#include "query/places.hpp"
#include "query/workbench.hpp"

namespace assay {

/// How much an expression depends on what differs within the pairs.
struct PairScore {
  /// The instantiations whose truth differs, its own and those of its operands.
  double boolean = 0;
  /// How closely the atoms that it handles match the atoms that differ, from 0 to 1.
  double relational = 0;

  [[nodiscard]] double total() const { return boolean + relational; }
};

/// Scores the formulas that a command depends on, one pair after another.
class DiffAnalyzer {
 public:
  DiffAnalyzer(Workbench& bench, std::size_t command) : bench_(&bench), command_(command) {}

  /// Does nothing for a pair without a nearest instance.
  void add(const Pair& pair);
  /// By the span of the node; only nodes in the slice of some pair are present.
  [[nodiscard]] std::map<Span, PairScore> scores() const;
  /// The places that have a score, best first.
  [[nodiscard]] std::vector<ScoredPlace> rank(const Places& places) const;

 private:
  Workbench* bench_;
  std::size_t command_;
  std::map<Span, PairScore> sums_;
  unsigned pairs_ = 0;
};

}  // namespace assay
