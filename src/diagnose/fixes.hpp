#pragma once

#include <memory>
#include <span>
#include <vector>

#include "diagnose/ranking.hpp"

namespace assay {

/// One mistake: the search for it, and its outcome.
struct RankedSearch {
  std::unique_ptr<MistakeSearch> search;
  std::unique_ptr<Ranking> ranking;
};

/// Adds to `fixes` the answer of the rankings, verified, and then the alternatives that are
/// credible and different, up to `DiagnoseOptions::maxFixes`. Several mistakes get one fix, which
/// corrects them all. A correction that fails its proof leaves its ranking.
void findFixes(std::span<const RankedSearch> mistakes, std::vector<VerifiedFix>& fixes);

}  // namespace assay
