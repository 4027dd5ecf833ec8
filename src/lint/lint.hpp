#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analyze/check.hpp"
#include "roles/roles.hpp"
#include "trial/conflict.hpp"

namespace assay {

/// The warnings that the text alone gives cause for, in no particular order.
std::vector<Diagnostic> lintText(const Model& model);

/// A check that passes because the facts have no instance.
struct Inconsistency {
  const Command* command = nullptr;
  bool temporal = false;
  std::optional<Conflict> conflict;
};

struct BehaviourWarnings {
  std::vector<Diagnostic> warnings;
  std::vector<Inconsistency> inconsistencies;
};

/// Those that need the commands' results or the solver. What its small budget leaves open, or what
/// is not known when it is stopped, gets no warning.
BehaviourWarnings lintBehaviour(const Model& model, const Roles& roles,
                                std::span<const CommandResult> results,
                                const AnalysisOptions& options);

}  // namespace assay
