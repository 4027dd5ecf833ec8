#pragma once

#include <string>
#include <vector>

#include "diagnose/context/context.hpp"
#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// The scenario that a correction forbids, in terms of the model as it is. Null unless it is a
/// change of formulas.
const Expr* forbiddenBy(const SearchContext& context, const Hypothesis& hypothesis,
                        ExprFactory& factory);

/// Scenarios whose answers bear on the hypothesis. Each comes in several spellings, the best first,
/// of which some may not compile in the main module.
std::vector<std::vector<std::string>> scenariosAbout(const SearchContext& context,
                                                     const Hypothesis& hypothesis,
                                                     ExprFactory& factory);

}  // namespace assay
