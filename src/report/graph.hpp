#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "report/comparison.hpp"

namespace assay {

/// One drawing that holds every step of both instances, so that they can share a layout.
///
/// Atoms are nodes. A tuple is an edge from its first atom to its last, labelled with those in
/// between, or a note inside the first atom's node if the last is a number or a string.
struct Graph {
  /// One character a step: `b`oth, `i`nstance only, `n`earest only, or `-` for neither.
  using Presence = std::string;

  struct Annotation {
    std::string text;
    Presence presence;
  };
  struct Node {
    std::string name;
    Presence presence;
    std::vector<Annotation> notes;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string label;
    Presence presence;
  };

  std::vector<Node> nodes;
  std::vector<Edge> edges;
  /// Left out of a large instance, which keeps the neighbourhood of the difference.
  std::size_t foldedNodes = 0;
  std::size_t foldedEdges = 0;
};

Graph graphOf(const Comparison& comparison);

}  // namespace assay
