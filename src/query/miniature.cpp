// In a generous scope a few questions use up the work that a diagnosis has for hundreds, and the
// first correction that stands wins unexamined.

#include "query/miniature.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "analyze/adopt.hpp"
#include "analyze/small_scopes.hpp"
#include "query/workbench.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

/// One more than each of the first small scopes, so that an instance from there has room to vary.
constexpr std::array kSpareAtoms{4, 7, 13};

/// False if the instance does not fit, or is of a failure and has no opposite to be compared with.
bool moveInto(const Model& model, const Scope& scope, CommandResult& result,
              const AnalysisOptions& options) {
  if (!result.instance) return true;
  try {
    if (!result.failed()) {
      result.instance = adoptInstance(model, scope, *result.instance);
      return true;
    }
    ModelFinder finder(model, scope, constraintsOf(model), options.semantics, options.stop);
    result.instance = finder.adopt(*result.instance);
    const Claim property = opposite(goalOf(*result.command));
    return finder.solve({&property, 1}, within(budgets::kPair)).verdict == Verdict::Sat;
  } catch (const DiagnosticError&) {
    return false;
  } catch (const Cancelled&) {
    return false;
  }
}

}  // namespace

std::optional<Miniature> findMiniature(const Model& model, std::span<const CommandResult> results,
                                       const AnalysisOptions& options) {
  const auto needsWholeScope = [&](const CommandResult& result) {
    return result.failed() &&
           (!result.instance || result.scope != deriveScope(model, *result.command));
  };
  if (std::ranges::none_of(results, &CommandResult::failed) ||
      std::ranges::any_of(results, needsWholeScope))
    return std::nullopt;
  for (const int spare : kSpareAtoms) {
    Miniature miniature{spare, {results.begin(), results.end()}};
    bool shrinks = false;
    const auto fits = [&](CommandResult& result) {
      if (!result.decided()) return true;
      const Scope scope = shrunken(model, result.scope, spare);
      if (scope == result.scope) return true;
      shrinks = true;
      return moveInto(model, scope, result, options);
    };
    if (std::ranges::all_of(miniature.results, fits))
      return shrinks ? std::optional(std::move(miniature)) : std::nullopt;
  }
  return std::nullopt;
}

}  // namespace assay
