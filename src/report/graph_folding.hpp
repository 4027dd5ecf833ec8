#pragma once

#include <cstddef>
#include <cstdint>

#include "report/graph.hpp"

namespace assay {

/// What one step may have. All the steps of a trace share twice as many edges.
struct GraphRoom {
  std::size_t nodes = 0;
  std::size_t edges = 0;
};
constexpr GraphRoom kUnlimitedRoom{SIZE_MAX, SIZE_MAX};

/// As much as can be read on a page, of which each side of a pair gets half.
GraphRoom roomOnPage(const Graph& graph);

/// The part of a graph that is worth drawing and that there is room for. Of a large one, that is
/// the neighbourhood of the difference and of the witnesses.
Graph fitted(const Graph& graph, GraphRoom room);

}  // namespace assay
