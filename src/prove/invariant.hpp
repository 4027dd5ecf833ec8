#pragma once

#include <cstdint>
#include <vector>

#include "prove/unrolling.hpp"

namespace assay {

/// A value of the latch at a position of `TransitionSystem::latches`.
struct LatchValue {
  std::uint32_t latch = 0;
  bool value = false;

  [[nodiscard]] Literal in(const Literals& state) const { return state[latch] ^ !value; }
};

/// A conjunction.
using Cube = std::vector<LatchValue>;

/// A set of states that is meant to hold every state after the first.
struct Invariant {
  enum class Form : std::uint8_t { OutsideAll, InsideSome };
  Form form = Form::OutsideAll;
  std::vector<Cube> cubes;

  Literal in(const Literals& state, Circuit& circuit) const;
};

Literal literalOf(const Cube& cube, const Literals& state, Circuit& circuit);

/// Whether the invariant holds after the first step and is kept by every step, up to the first bad
/// one. With `excludesBad`, also that there is no bad one. This trusts nothing about where the
/// invariant came from.
bool isInductive(const Circuit& circuit, const SafetyProblem& problem, const Invariant& invariant,
                 bool excludesBad, const Stop& stop);

/// k-induction over paths without a repeated state, for k up to `deepest`. The invariant must be
/// inductive.
Safety proveByInduction(const Circuit& circuit, const SafetyProblem& problem,
                        const Invariant& invariant, unsigned deepest, Effort& effort,
                        const Stop& stop);

}  // namespace assay
