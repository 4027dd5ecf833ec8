#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "diagnose/diagnosis.hpp"
#include "trial/places.hpp"
#include "trial/workbench.hpp"

namespace assay {

/// What sets the two instances of a pair apart.
struct Comparison {
  /// The atoms of the tuples that differ.
  std::set<Atom> atoms;
  Relations differing;
  /// Those, and the fields that hold one of the atoms.
  Relations involved;
};

Comparison compare(const Model& model, const Pair& pair);

/// How much of the difference an expression sees, as published for FLACK.
struct PairScore {
  /// The bindings under which its truth differs, and those of the formulas within it.
  double boolean = 0;
  /// How closely the atoms that it handles match the atoms that differ, from 0 to 1.
  double relational = 0;

  [[nodiscard]] double total() const { return boolean + relational; }
};

/// Scores the formulas that a command depends on, one pair after another.
class PairScores {
 public:
  PairScores(Workbench& bench, std::size_t command) : bench_(&bench), command_(command) {}

  /// Does nothing for a pair without a nearest instance.
  void add(const Pair& pair);
  /// By the span of the node; only nodes in the slice of some pair are present.
  [[nodiscard]] std::map<Span, PairScore> scores() const;

 private:
  Workbench* bench_;
  std::size_t command_;
  std::map<Span, PairScore> sums_;
  unsigned pairs_ = 0;
};

}  // namespace assay
