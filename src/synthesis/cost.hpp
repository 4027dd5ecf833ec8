#pragma once

#include <span>

#include "edit/mutation.hpp"
#include "synthesis/task.hpp"

// The order in which rewrites are preferred. The unit is that of `Mutation::cost`: ten is one token
// changed.

namespace assay::synthesis {

/// The edits' own costs, a surcharge for each after the first, and the least likely of their
/// places.
unsigned costOf(const Task& task, std::span<const Mutation* const> mutations);
unsigned costOf(const Task& task, const Mutation& mutation);

/// The own cost of a synthesized mutation, from the text that it changes.
unsigned costOfSynthesized(const Task& task, const Mutation& mutation);

/// For a fix that fails in a wider scope.
unsigned costOfAccident(std::span<const Mutation> mutations);

/// For each quantified variable that the edits leave without a use.
unsigned costOfIdleVariables(const Task& task, std::span<const Mutation> mutations);

}  // namespace assay::synthesis
