#pragma once

#include <set>

#include "flack/findings.hpp"
#include "query/places.hpp"

namespace assay {

/// What sets the two instances of a pair apart: the paper's `diffs`.
struct Comparison {
  /// The atoms of the tuples that differ, without the `one sig` that a tuple starts with.
  std::set<Atom> atoms;
  RelationSet differing;
  /// Those, and the fields that hold an atom of those tuples.
  RelationSet involved;
};

Comparison comparePair(const Model& model, const Pair& pair);

}  // namespace assay
