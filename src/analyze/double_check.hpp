#pragma once

#include <span>

#include "analyze/check.hpp"

namespace assay {

/// Executes each command that has no instance again without shortcuts, and sets its `confirmed`.
/// One that turns out to have an instance gets the verdict `Error`. Never throws.
void doubleCheck(const Model& model, std::span<CommandResult> results, AnalysisOptions options);

}  // namespace assay
