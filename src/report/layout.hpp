#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/graph.hpp"
#include "support/stop.hpp"

namespace assay {

/// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;
};

/// Where the parts of a `Graph` go, in the same order.
struct Layout {
  struct Box {
    Point centre;
    Point size;
  };
  struct Curve {
    /// A start and then three points for each cubic Bézier segment.
    std::vector<Point> spline;
    Point tip;
    Point label;
  };
  Point size;
  std::vector<Box> nodes;
  std::vector<Curve> edges;
};

struct Layouts {
  /// One for each graph, or none at all.
  std::vector<Layout> layouts;
  /// A sentence that says why there are none.
  std::string failure;
};

/// Asks Graphviz's `dot`, once for all the graphs. It is told sizes only, never a user's text.
Layouts layOut(std::span<const Graph> graphs, const Stop& stop = {});

}  // namespace assay
