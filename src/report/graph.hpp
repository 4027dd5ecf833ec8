#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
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
  /// Only part of a large instance is here: the neighbourhood of the difference, if there is one.
  bool folded = false;
  /// For each step, how many of its nodes and edges are not here.
  std::vector<std::size_t> omitted;
};

/// What a graph is folded to. The steps of a trace share twice as many edges as one may have.
struct GraphRoom {
  std::size_t nodes = 0;
  std::size_t edges = 0;
};
/// Half of a page's width.
constexpr GraphRoom kRoomOfPair{12, 20};
constexpr GraphRoom kRoomOfInstance{40, 80};
constexpr GraphRoom kUnlimitedRoom{SIZE_MAX, SIZE_MAX};

/// The rows that `attributes` names become notes, and never edges.
Graph graphOf(const InstanceComparison& comparison, GraphRoom room = kRoomOfPair,
              const std::set<std::string>& attributes = {});

}  // namespace assay
