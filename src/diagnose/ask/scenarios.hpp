#pragma once

#include <string>
#include <vector>

#include "diagnose/context/context.hpp"
#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// Equal for scenarios that differ only in the names of their variables, or in how their
/// conjunctions are grouped.
std::string shapeOfScenario(const Expr& scenario);

/// The scenarios that a correction forbids, in terms of the model as it is: one for each statement
/// that it adds. Empty unless it is a change of formulas.
std::vector<const Expr*> forbiddenBy(const SearchContext& context, const Hypothesis& hypothesis,
                                     ExprFactory& factory);

/// Scenarios whose answers bear on the hypothesis. Each comes in several spellings, the best first,
/// of which some may not compile in the main module.
std::vector<std::vector<std::string>> scenariosAbout(const SearchContext& context,
                                                     const Hypothesis& hypothesis,
                                                     ExprFactory& factory);

/// What a predicate's new statement forbids, without the predicate: first with all the guards that
/// are written, and then with ever fewer. Empty where that happens as a matter of course.
std::vector<const Expr*> statesGuardedBy(const SearchContext& context, const Hypothesis& hypothesis,
                                         ExprFactory& factory);

/// The spellings of all those, the most telling first.
std::vector<std::string> scenarioOutside(const SearchContext& context, const Hypothesis& hypothesis,
                                         ExprFactory& factory);

}  // namespace assay
