#pragma once

#include <array>
#include <functional>

#include "analyze/check.hpp"
#include "analyze/race.hpp"

namespace assay {

/// A command in one scope.
struct Query {
  const Model& model;
  const Command& command;
  const Scope& scope;
  const AnalysisOptions& options;
};

/// Decides a command in a bounded scope, preferring a short trace and then few atoms. If it turns
/// out to be hard, a second strategy races the usual one, on a thread of its own if `threads` then
/// says that there are two.
Outcome decideBounded(const Query& query, const std::function<unsigned()>& threads);

/// The usual strategy and its rival.
std::array<Entrant, 2> entrantsFor(const Query& query);

/// Whether the scope has traces beyond the limit of states, so that no search can cover it.
bool hasTooManySteps(const Model& model, const Scope& scope);

}  // namespace assay
