#pragma once

#include <optional>

#include "analyze/check.hpp"

namespace assay {

/// An instance of the command in `scope`, if a brief search with far fewer atoms finds one.
std::optional<Instance> findInSmallScopes(const Model& model, const Command& command,
                                          const Scope& scope, const AnalysisOptions& options);

}  // namespace assay
