#pragma once

#include <optional>
#include <set>

#include "audit/audit.hpp"
#include "lint/rules.hpp"

// One file of this folder for each kind of finding. Each adds to the audit as it goes, so that what
// it has found stands if it is cancelled.

namespace assay::audit {

/// How many times the work of the warnings of every run each inquiry may take.
inline constexpr unsigned kPatience = 30;

/// What a command's lack of an instance depends on.
struct Dependence {
  Support support;
  /// The statements that it needs, or that it uses otherwise than by assuming them.
  std::set<Span> kept;
  /// The others that it assumes, with the value that they are assumed to have.
  std::vector<Claim> spare;
};

Dependence dependenceOf(const Model& model, const Roles& roles, const CommandResult& result,
                        const AnalysisOptions& options);

void findExclusions(const LintContext& context, Audit& audit);
/// After the warnings, whose dead actions it leaves out.
void findDeadBranches(const LintContext& context, Audit& audit);
void findRedundantFacts(const LintContext& context, Audit& audit);
/// After the redundant facts, which it leaves out.
void findUnneeded(const LintContext& context, std::span<const Dependence> dependences,
                  Audit& audit);

inline explain::Scene sceneOf(const LintContext& context, const Instance& instance) {
  const AnalysisOptions& options = context.bench.options();
  return {context.model, instance, options.semantics, options.stop};
}

}  // namespace assay::audit
