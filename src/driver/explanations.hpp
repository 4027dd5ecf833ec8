#pragma once

#include "driver/request.hpp"
#include "driver/result.hpp"

namespace assay {

/// Adds the story of each counterexample, and puts a small one in the place of the one that was
/// found, unless that is `given`'s. Throws `Cancelled`.
void addStories(Result& result, const Request& request, const Roles& roles,
                const AnalysisOptions& options, const Command* given);

/// Adds why each command that lacks an instance has none. It changes only `Result::explanations`.
/// Throws `Cancelled`.
void addArguments(Result& result, const Request& request, const Roles& roles,
                  const AnalysisOptions& options);

/// After the diagnosis: adds why no instance satisfies an assertion, where it has found that none
/// does. Throws `Cancelled`.
void addImpossibleAssertions(Result& result, const Roles& roles, const AnalysisOptions& options);

}  // namespace assay
