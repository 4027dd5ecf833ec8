#pragma once

#include "report/graph.hpp"
#include "report/json_values.hpp"
#include "report/layout.hpp"

// Graphs as the web page has them; page/report.d.ts describes `Graph` and `Drawing`.

namespace assay {

Json graphJson(const Graph& graph);
Json drawingJson(const Graph& graph, const Layout& layout);

/// Reads a graph that the page has changed. Throws if it is malformed.
Graph graphFromJson(const Json& json);

}  // namespace assay
