#pragma once

#include <string>

#include "driver/result.hpp"

namespace assay {

/// One page that needs no other file and no network. It runs Graphviz's `dot` for the graphs, and
/// without it has tables and says why.
std::string renderHtml(const Result& result, const Stop& stop = {});

}  // namespace assay
