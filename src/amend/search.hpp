#pragma once

#include <cstdint>
#include <vector>

#include "amend/correction.hpp"
#include "amend/reloader.hpp"

namespace assay::amend {

/// The versions of a paragraph that compile, cheapest first. `file` has the tokens of its file, and
/// `state` no edits in it.
std::vector<Correction> searchCorrections(Reloader& reloader, const Reloaded& state,
                                          const TokenList& file, const Region& region,
                                          std::int64_t work);

}  // namespace assay::amend
