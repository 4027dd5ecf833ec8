#pragma once

#include <optional>
#include <span>
#include <vector>

#include "explain/provenance.hpp"

namespace assay::explain {

/// The statement that keeps a tuple as it is, if all else stays the same.
struct Forcing {
  Span statement;
  /// What that statement goes by, besides the tuple.
  std::vector<Datum> data;
};

/// Absent if the tuple could be otherwise: some instance that differs only in it, or in the value
/// that takes its place, satisfies its declaration and each of `formulas` that holds now.
std::optional<Forcing> forcingOf(Reader& reader, const Datum& tuple, std::span<const Use> formulas);

}  // namespace assay::explain
