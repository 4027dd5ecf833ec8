#pragma once

#include <cstddef>
#include <vector>

#include "prove/invariant.hpp"

namespace assay {

/// A value for each latch.
using LatchValues = std::vector<bool>;

struct Samples {
  /// Reachable in one step or more.
  std::vector<LatchValues> states;
  /// Every such state is among them.
  bool areAll = false;
  bool reachBad = false;
};

/// Walks through the reachable states at random, never to the same one twice, until it has `most`.
Samples sampleStates(const Circuit& circuit, const SafetyProblem& problem, std::size_t most,
                     Effort& effort, const Stop& stop);

Cube cubeOf(const LatchValues& state);
LatchValues valuesOf(const Literals& state, Solver& solver);

}  // namespace assay
