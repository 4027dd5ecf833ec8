#pragma once

#include <span>
#include <vector>

#include "analyze/check.hpp"
#include "diagnose/diagnosis.hpp"
#include "trial/specification.hpp"

namespace assay::fixing {

/// What every stage of the search works on. Immutable, so threads may share it.
struct Problem {
  Problem(const Model& problemModel, std::span<const CommandResult> commandResults,
          const Localization& localization, const Trust& trust, AnalysisOptions analysis);

  const Model& model;
  std::span<const CommandResult> results;
  AnalysisOptions options;
  Sites sites;
  ExprFactory factory;
  std::vector<Claim> fixed;
  /// Its obligations are in the order of `results`.
  Specification specification;
  /// The sites that a failing command depends on, the likeliest places for a fix first.
  std::vector<const Site*> suspects;
  /// By `Site::index`: what a fix costs for being there rather than at the likeliest place.
  std::vector<unsigned> placeCosts;
  /// The same for a declaration.
  unsigned declarationCost = 0;
};

}  // namespace assay::fixing
