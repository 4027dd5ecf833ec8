#pragma once

#include "diagnose/evidence/question.hpp"
#include "query/workbench.hpp"

namespace assay {

/// The values of the question's variables and terms in a small instance of its scenario; empty if
/// none is found. `corrections` may make it possible, and the likeliest comes first.
std::vector<Question::Term> exampleOf(Workbench& bench, std::size_t command,
                                      const Question& question,
                                      std::span<const TreeEdit* const> corrections);

}  // namespace assay
