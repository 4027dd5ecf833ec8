#pragma once

#include <span>

#include "diagnose/synthesis/problem.hpp"
#include "edit/mutation.hpp"

// How fixes are ranked. The unit is that of `Mutation::cost`: ten is one token changed.

namespace assay::fixing {

/// For each unit of `Samples::change`.
constexpr double kCostOfChange = 40;
/// For leaving a sig or a field empty in every instance.
constexpr unsigned kCostOfEmptying = 120;

/// The edits' own costs, a surcharge for each after the first, and the least likely of their
/// places.
unsigned costOf(const Problem& problem, std::span<const Mutation* const> mutations);
unsigned costOf(const Problem& problem, const Mutation& mutation);

/// The own cost of a synthesized mutation, from the text that it changes.
unsigned costOfSynthesized(const Problem& problem, const Mutation& mutation);

/// For a fix that fails in a wider scope.
unsigned costOfAccident(std::span<const Mutation> mutations);

/// For each quantified variable that the edits leave without a use.
unsigned costOfIdleVariables(const Problem& problem, std::span<const Mutation> mutations);

}  // namespace assay::fixing
