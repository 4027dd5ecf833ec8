#pragma once

#include <cstdint>
#include <optional>

#include "prove/cases.hpp"
#include "prove/system.hpp"
#include "support/function_ref.hpp"
#include "support/stop.hpp"

namespace assay {

/// assay's own methods for showing that a problem has no infinite path.
class Prover {
 public:
  Prover(Paths paths, Stop stop);

  /// Whether they succeed within a few times that effort. Another call goes on from there.
  bool proves(std::uint64_t effort);

 private:
  Circuit circuit_;
  PathProblem problem_;
  Stop stop_;
  std::optional<Cases> cases_;
};

/// Calls `decide` on stronger and stronger reductions of the problem, until one is proved or left
/// open. `Violated` means that there is an infinite path.
Safety decidePaths(const Circuit& circuit, const PathProblem& problem,
                   FunctionRef<Safety(const Circuit&, const SafetyProblem&)> decide);

}  // namespace assay
