#pragma once

#include <optional>
#include <span>
#include <string>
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
  /// What was not settled in time, each as a clause: "whether `leave` can fire".
  std::vector<std::string> open;
  /// Those that were found unable to fire.
  std::vector<const Function*> deadActions;
};

/// Those that need the commands' results or the solver. Its budget is small, times `patience`.
BehaviourWarnings lintBehaviour(const Model& model, const Roles& roles,
                                std::span<const CommandResult> results,
                                const AnalysisOptions& options, unsigned patience = 1);

/// An expression whose value the user gets to see.
struct ShownValue {
  const Expr& expression;
  std::span<const Binding> bindings;
  /// What a message calls it, and where that points.
  std::string name;
  Span place;
};

/// A warning if the value is not what it would be with exact arithmetic. The instance is one of the
/// command. Throws what the evaluator does.
std::optional<Diagnostic> wrappedValueOf(const explain::Scene& scene, const Command& command,
                                         const ShownValue& shown);

}  // namespace assay
