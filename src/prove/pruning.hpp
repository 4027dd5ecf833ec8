#pragma once

#include "prove/unrolling.hpp"

namespace assay {

/// Adds to the transition relation that some latches keep one value: those that never leave it, and
/// those for which the other is a trap that no fair path enters. The infinite paths stay the same.
/// Returns whether that alone shows that there are none.
bool prune(Circuit& circuit, PathProblem& problem, Effort& effort, const Stop& stop);

}  // namespace assay
