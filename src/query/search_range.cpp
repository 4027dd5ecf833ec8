#include "query/search_range.hpp"

#include <algorithm>

#include "analyze/small_scopes.hpp"
#include "encode/limits.hpp"

namespace assay {

Scope SearchRange::scopeOf(const Model& model, const Command& command) const {
  Scope scope = deriveScope(model, command);
  if (spareAtoms) scope = shrunken(model, scope, *spareAtoms);
  if (scope.unboundedSteps) scope.mostSteps = std::max(scope.mostSteps, horizon);
  return scope;
}

SearchRange rangeBeyond(std::span<const CommandResult> results) {
  SearchRange range;
  for (const CommandResult& result : results) {
    if (!result.complete || !result.instance) continue;
    const auto length = static_cast<unsigned>(result.instance->states.size());
    range.horizon = std::clamp(length + length / 2, range.horizon, limits::kSteps);
  }
  return range;
}

}  // namespace assay
