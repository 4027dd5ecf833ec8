#pragma once

#include <cstdint>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// One bit of a state.
struct Latch {
  /// An input of the circuit.
  Literal now;
  /// Its value in the next state: another input, a gate, or `now` itself if it is frozen.
  Literal next;
  /// Otherwise only the system's initial condition restricts its first value.
  bool startsFalse = false;

  [[nodiscard]] bool isFrozen() const { return now == next; }
};

/// A finite transition system. Each formula speaks of one step: of a state, of the next one, and of
/// inputs that belong to no latch and are chosen anew at every step.
struct TransitionSystem {
  std::vector<Latch> latches;
  /// Holds of the first step.
  Literal initial = kTrue;
  /// Holds of every step.
  Literal transition = kTrue;
};

/// Asks for an infinite path on which each goal holds at some step, and each fairness condition at
/// infinitely many.
struct PathProblem : TransitionSystem {
  Literals goals;
  Literals fairness;
};

/// A problem with the circuit that its literals are of.
struct Paths {
  Circuit circuit;
  PathProblem problem;
};

/// Asks for a finite path whose last step is bad.
struct SafetyProblem : TransitionSystem {
  Literal bad = kFalse;
};

/// What is known of whether a bad step can be reached.
enum class Safety : std::uint8_t { Proved, Violated, Open };

}  // namespace assay
