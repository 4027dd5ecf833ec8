#pragma once

#include <cstdint>
#include <vector>

#include "amend/correction.hpp"
#include "amend/reloader.hpp"

namespace assay::amend {

struct SearchLimits {
  std::int64_t work = budgets::kParagraph;
  /// How much more than the best a correction may cost.
  Cost margin = kMargin;
};

/// The versions of a paragraph that compile, cheapest first. `file` has the tokens of its file, and
/// `state` no edits in it.
std::vector<Correction> searchCorrections(Reloader& reloader, const Reloaded& state,
                                          const TokenList& file, const Region& region,
                                          const SearchLimits& limits);

}  // namespace assay::amend
