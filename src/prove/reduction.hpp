#pragma once

#include "prove/system.hpp"

namespace assay {

/// A path is bad once it has met all the goals, and after them every fairness condition `rounds`
/// times over. If none is, there is no infinite path either. The converse holds only for some
/// number of rounds.
SafetyProblem countingRounds(Circuit& circuit, const PathProblem& problem, unsigned rounds);

/// A path is bad if it has met the goals, and then closes a loop that meets every fairness
/// condition. There is such a path exactly if there is an infinite one.
SafetyProblem closingLoop(Circuit& circuit, const PathProblem& problem);

}  // namespace assay
