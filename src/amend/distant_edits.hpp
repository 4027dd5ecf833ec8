#pragma once

#include <vector>

#include "amend/correction.hpp"
#include "amend/vocabulary.hpp"

namespace assay::amend {

/// The corrections that change text outside the paragraph, still to be compiled. `file` has the
/// tokens of the paragraph's file, and `fault` its span in the paragraph.
std::vector<Correction> distantCorrections(const TokenList& file, const Region& region,
                                           const Fault& fault, const Vocabulary& vocabulary,
                                           const TokenList& paragraph);

}  // namespace assay::amend
