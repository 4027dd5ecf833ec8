#pragma once

#include <optional>

#include "analyze/check.hpp"

namespace assay::explain {

/// Another instance of the command, no longer than the one that it has, from which no atom or tuple
/// can be taken. Absent if that takes too long. Throws `Cancelled`.
std::optional<Instance> smallInstanceOf(const Model& model, const CommandResult& result,
                                        const AnalysisOptions& options);

}  // namespace assay::explain
