#pragma once

#include <vector>

#include "amend/correction.hpp"
#include "source/diagnostic.hpp"
#include "source/source_file.hpp"

namespace assay::amend {

/// Gives the errors in `region` the correction as their cure and help, and brings them into line
/// with it. `rival` may be null.
void advise(std::vector<Diagnostic>& diagnostics, const Sources& sources, Dialect dialect,
            const Region& region, const Correction& correction, const Correction* rival);

}  // namespace assay::amend
