#pragma once

#include <vector>

#include "model/model.hpp"

namespace assay {

/// The roots of all that is written outside the bundled modules: the bodies of paragraphs, and the
/// bounds of fields, parameters and results.
std::vector<const Expr*> writtenExpressions(const Model& model);

}  // namespace assay
