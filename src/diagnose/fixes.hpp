#pragma once

#include <memory>
#include <vector>

#include "diagnose/search.hpp"

namespace assay {

using Mistakes = std::vector<std::unique_ptr<MistakeSearch>>;

/// Adds to `fixes` the answer of the rankings, verified, and then the alternatives that are
/// credible and different, up to `DiagnoseOptions::maxFixes`. Several mistakes get one fix, which
/// corrects them all. A correction that fails its proof leaves its ranking, and then
/// this returns true. A first fix that is there already is not proved again.
bool findFixes(const Mistakes& mistakes, std::vector<VerifiedFix>& fixes);

}  // namespace assay
