#pragma once

#include <string>

#include "prove/system.hpp"

namespace assay {

/// The problem in binary AIGER, with one output that is true at a bad step. Its latches are those
/// of the problem, in order, and then one that is true from the first step on. All start at 0.
std::string aigerOf(const Circuit& circuit, const SafetyProblem& problem);

}  // namespace assay
