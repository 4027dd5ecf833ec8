#pragma once

#include <string_view>

#include "model/expr.hpp"

namespace assay {

/// Whether an author could say in ten seconds if the scenario, with this text, should be possible.
bool canBeJudgedAtAGlance(const Expr& scenario, std::string_view text);

/// The effort of reading it, where answering the shortest question takes 1.
double effortOfReading(const Expr& scenario, std::string_view text);

}  // namespace assay
