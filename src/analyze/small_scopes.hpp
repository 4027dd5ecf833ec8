#pragma once

#include <optional>

#include "analyze/check.hpp"

namespace assay {

/// Whether some sig may have so many atoms that to encode the scope once costs more than to try
/// small ones for several commands.
bool isGenerous(const Model& model, const Scope& scope);

/// An instance of the command in `scope`, if a brief search with far fewer atoms finds one.
std::optional<Instance> findInSmallScopes(const Model& model, const Command& command,
                                          const Scope& scope, const AnalysisOptions& options);

}  // namespace assay
