#include "audit/audit.hpp"

#include <algorithm>
#include <utility>

#include "audit/inquiries.hpp"
#include "support/parallel.hpp"

namespace assay::audit {
namespace {

void findSupports(const LintContext& context, std::vector<Dependence>& dependences, Audit& audit) {
  const AnalysisOptions& options = context.bench.options();
  dependences.resize(audit.supports.size());
  parallelFor(options.jobs, dependences.size(), [&](std::size_t at) {
    const auto result =
        std::ranges::find(context.results, audit.supports[at].command, &CommandResult::command);
    dependences[at] = dependenceOf(context.model, context.roles, *result, options);
    audit.supports[at] = dependences[at].support;
  });
}

}  // namespace

const Support* Audit::supportOf(const Command& command) const {
  const auto found = std::ranges::find(supports, &command, &Support::command);
  return found == supports.end() ? nullptr : &*found;
}

Audit auditOf(const Model& model, const Roles& roles, std::span<const CommandResult> results,
              const AnalysisOptions& options) {
  Audit audit;
  for (const CommandResult& result : results) {
    if (result.asExpected() && !result.instance && result.brokenAt == nullptr)
      audit.supports.push_back({result.command});
  }
  // Each has a solver and a budget of its own, so that a hard one does not starve the others.
  const auto inquire = [&](FunctionRef<void(const LintContext&)> inquiry) {
    withLintContext(model, roles, results, options, kPatience, audit.warnings.open, inquiry);
  };
  try {
    audit.warnings = lintBehaviour(model, roles, results, options, kPatience);
    options.stop.check();
    std::vector<Dependence> dependences;
    inquire([&](const LintContext& context) {
      findExclusions(context, audit);
      findDeadBranches(context, audit);
    });
    inquire([&](const LintContext& context) {
      findSupports(context, dependences, audit);
      findRedundantFacts(context, audit);
      const auto isKnown = [](const Support& each) { return each.places.has_value(); };
      if (!audit.supports.empty() && std::ranges::all_of(audit.supports, isKnown) &&
          context.results.size() == results.size() &&
          std::ranges::all_of(results, &CommandResult::asExpected))
        findUnneeded(context, dependences, audit);
    });
  } catch (const Cancelled&) {
    audit.isCutShort = true;
  }
  return audit;
}

}  // namespace assay::audit
