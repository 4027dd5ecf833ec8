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

  /// The tuple that a note or an edge stands for. The note of a witness has no row.
  struct Origin {
    std::string row;
    std::vector<std::string> atoms;
  };
  struct Annotation {
    std::string text;
    Presence presence;
    Origin origin;
  };
  struct Node {
    std::string name;
    Presence presence;
    std::vector<Annotation> notes;
    /// The declarations say that it exists, so it is worth drawing only with a note or an edge.
    bool implied = true;
  };
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string label;
    Presence presence;
    Origin origin;
  };

  bool paired = false;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
  /// For each step, whether `fitted` has left out some of it.
  std::vector<bool> folded;
};

Graph graphOf(const InstanceComparison& comparison);

}  // namespace assay
