#pragma once

#include <vector>

#include "model/model.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// Legal text that is probably a mistake: joins and intersections that the types show to be empty,
/// comparisons that they decide, and unused variables.
std::vector<Diagnostic> findWarnings(const Model& model);

}  // namespace assay
