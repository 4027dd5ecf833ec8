#pragma once

#include <string>
#include <vector>

#include "diagnose/context/context.hpp"
#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// The scenarios that a correction forbids, in terms of the model as it is: one for each statement
/// that it adds. Empty unless it is a change of formulas.
std::vector<const Expr*> forbiddenBy(const SearchContext& context, const Hypothesis& hypothesis,
                                     ExprFactory& factory);

/// Scenarios whose answers bear on the hypothesis. Each comes in several spellings, the best first,
/// of which some may not compile in the main module.
std::vector<std::vector<std::string>> scenariosAbout(const SearchContext& context,
                                                     const Hypothesis& hypothesis,
                                                     ExprFactory& factory);

/// The spellings of what a predicate's new statement forbids, without the predicate. Empty if that
/// depends on the state, since it then happens as a matter of course.
std::vector<std::string> scenarioOutside(const SearchContext& context, const Hypothesis& hypothesis,
                                         ExprFactory& factory);

}  // namespace assay
