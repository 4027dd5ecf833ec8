// Whatever a counterexample has, a reader takes to matter. So it should have nothing that does not.

#include "explain/small_instance.hpp"

#include <array>
#include <utility>

#include "analyze/adopt.hpp"
#include "analyze/shape.hpp"
#include "analyze/small_scopes.hpp"
#include "explain/budgets.hpp"
#include "source/diagnostic.hpp"

namespace assay::explain {
namespace {

/// Beyond them, the solver's last solution is kept as it is.
constexpr Budget kConflicts{20'000};

/// A generous scope is cut down to one that the known instance just fits.
Scope scopeAround(const Model& model, const CommandResult& result) {
  for (const int spare : {3, 6, 12}) {
    Scope scope = shrunken(model, result.scope, spare);
    if (!shapeViolation(model, scope, *result.instance)) return scope;
  }
  return result.scope;
}

}  // namespace

std::optional<Instance> smallInstanceOf(const Model& model, const CommandResult& result,
                                        const AnalysisOptions& options) {
  Scope scope = scopeAround(model, result);
  scope.leastSteps = scope.mostSteps = static_cast<unsigned>(result.instance->states.size());
  std::optional<ModelFinder> finder;
  const Stop stop =
      options.stop.orWhen([&] { return finder && finder->effort() > budgets::kSmallInstance; });
  try {
    finder.emplace(model, scope, constraintsOf(model), options.semantics, stop);
    const Claim goal = goalOf(result.executed());
    const Outcome outcome = finder->solve({&goal, 1}, {.budget = kConflicts, .small = true});
    if (outcome.instance) return adoptInstance(model, result.scope, *outcome.instance);
  } catch (const DiagnosticError&) {
    return std::nullopt;
  } catch (const Cancelled&) {
    options.stop.check();
  }
  return std::nullopt;
}

}  // namespace assay::explain
