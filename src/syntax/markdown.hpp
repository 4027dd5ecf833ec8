#pragma once

#include <vector>

#include "source/diagnostic.hpp"
#include "source/source_file.hpp"

namespace assay::syntax {

/// The parts of a file that are Alloy: its fenced `alloy` blocks if it is Markdown, else all of it.
/// Warns where the Analyzer would see an empty model instead.
std::vector<Span> codeRegions(const SourceFile& file, FileId id,
                              std::vector<Diagnostic>& diagnostics);

}  // namespace assay::syntax
