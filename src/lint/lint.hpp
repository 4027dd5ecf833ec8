#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analyze/check.hpp"
#include "explain/refutation.hpp"
#include "roles/roles.hpp"

namespace assay {

/// The warnings that the text alone gives cause for, in no particular order.
std::vector<Diagnostic> lintText(const Model& model);

/// A warning that something can never be, with the reason if that was found in time.
struct Impossibility {
  Diagnostic warning;
  std::optional<explain::Refutation> refutation;
};

struct BehaviourWarnings {
  std::vector<Diagnostic> warnings;
  std::vector<Impossibility> impossibilities;
};

/// Those that need the commands' results or the solver. What its small budget leaves open, or what
/// is not known when it is stopped, gets no warning.
BehaviourWarnings lintBehaviour(const Model& model, const Roles& roles,
                                std::span<const CommandResult> results,
                                const AnalysisOptions& options);

}  // namespace assay
