#pragma once

#include <cstddef>
#include <optional>

#include "analyze/check.hpp"
#include "model/factory.hpp"

namespace assay::explain {

/// The shortest start of a sequence `a; b; c` that no trace has.
struct BlockedStart {
  /// The goal with the rest of the sequence left out.
  Claim goal;
  /// Its last member, and how many come before that.
  Span member;
  std::size_t position = 0;
};

/// For a goal without an instance. Absent unless it asks for a sequence, perhaps within `some`,
/// `let` or `eventually`, or if it takes too long to find out. Throws `Cancelled`.
std::optional<BlockedStart> findBlockedStart(const Model& model, Claim goal, const Scope& scope,
                                             const AnalysisOptions& options, ExprFactory& factory);

}  // namespace assay::explain
