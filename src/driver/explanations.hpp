#pragma once

#include "driver/request.hpp"
#include "driver/result.hpp"

namespace assay {

/// Adds the explanation of each failing command, and puts a small counterexample in the place of
/// the one that was found, unless that is `given`'s. Throws `Cancelled`.
void addExplanations(Result& result, const Request& request, const Roles& roles,
                     const AnalysisOptions& options, const Command* given);

/// After the diagnosis: adds why no instance satisfies an assertion, where it has found that none
/// does. Throws `Cancelled`.
void addImpossibleAssertions(Result& result, const Roles& roles, const AnalysisOptions& options);

}  // namespace assay
