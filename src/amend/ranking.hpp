#pragma once

#include <cstdint>
#include <vector>

#include "amend/correction.hpp"
#include "amend/reloader.hpp"
#include "instance/evaluator.hpp"

namespace assay::amend {

/// One meaning that a paragraph may have been intended to have.
struct Guess {
  /// The cheapest with that meaning.
  Correction correction;
  /// Its share of the likelihood of all explanations.
  double share = 0;
};

/// Adds to the cost of the first few corrections what the solver finds amiss in them, and merges
/// those that mean the same. The likeliest comes first. `model`, if not null, is the model with all
/// errors corrected.
std::vector<Guess> rankMeanings(std::vector<Correction> corrections, const Region& region,
                                const Model* model, const Reloader& reloader,
                                std::uint64_t& solverEffort);

/// Prefers the corrections after which the fewest commands fail. `others` correct the other
/// paragraphs.
void weighCommands(std::vector<Correction>& corrections, const Region& region,
                   const std::vector<TextEdit>& others, Reloader& reloader, Semantics semantics);

}  // namespace assay::amend
