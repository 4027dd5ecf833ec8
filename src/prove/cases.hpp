#pragma once

#include <optional>

#include "prove/invariant.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// Divides a problem by the values of its frozen latches. An invariant that would have to tell all
/// the rings or trees of a scope apart is often trivial for any one of them.
class Cases {
 public:
  /// Both must outlive this.
  Cases(const Circuit& circuit, const PathProblem& problem, const Stop& stop);

  /// Calls `proves` on one case after the other, from the first that is still open, until it fails
  /// or the effort is spent. Returns whether all are proved.
  bool proveAll(FunctionRef<bool(Circuit&, PathProblem&)> proves, Effort& effort);

 private:
  PathProblem specialize(Circuit& target) const;

  const Circuit& circuit_;
  const PathProblem& problem_;
  Stop stop_;
  /// Its solutions are the cases that are not proved yet.
  Unrolling first_;
  std::optional<Cube> current_;
};

}  // namespace assay
