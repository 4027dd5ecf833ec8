#pragma once

#include <span>
#include <string>

#include "driver/result.hpp"

namespace assay {

/// Saves both instances of every pair, and the instance of each command without pairs, as Alloy
/// XML in `folder`, which is made if need be. Throws `ModelError` if a file cannot be written.
void exportInstances(const Result& result, const std::string& folder);

/// Saves the one selected command, for traces of any length, as a safety problem in AIGER. Throws
/// `ModelError`, `LimitError` or `Cancelled`.
void exportAiger(const Result& result, std::span<const Command* const> selected,
                 const std::string& path, const AnalysisOptions& options);

}  // namespace assay
