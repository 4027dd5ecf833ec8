#pragma once

#include "diagnose/context/context.hpp"

namespace assay {

/// The values of the question's variables and terms in a small instance of its scenario; empty if
/// none is found.
std::vector<Question::Term> exampleOf(Workbench& bench, const SearchContext& context,
                                      const Question& question);

}  // namespace assay
