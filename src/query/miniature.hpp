#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analyze/check.hpp"

namespace assay {

/// Fewer atoms for the generous scopes, with which the failures still show.
struct Miniature {
  int spareAtoms = 0;
  /// With their instances renamed into the shrunken scopes.
  std::vector<CommandResult> results;
};

/// Absent if no scope is generous, or if a failure may owe something to the size of its scope.
std::optional<Miniature> findMiniature(const Model& model, std::span<const CommandResult> results,
                                       const AnalysisOptions& options);

}  // namespace assay
