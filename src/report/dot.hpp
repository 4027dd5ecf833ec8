#pragma once

#include <string>

#include "driver/result.hpp"

namespace assay {

/// Saves each instance in `folder` as a graph for Graphviz, with a box for each step of a trace.
/// Throws `ModelError` if a file cannot be written.
void exportGraphs(const Result& result, const std::string& folder);

}  // namespace assay
