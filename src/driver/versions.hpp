#pragma once

#include <array>
#include <optional>
#include <string>

#include "compare/compare.hpp"
#include "driver/result.hpp"

namespace assay {

/// Reads an earlier version of the request's model. `old` is a path, or else `REVISION:PATH` in
/// git, or just `REVISION` for the model's own path. The modules that it opens come from the same
/// revision.
LoadResult loadOldVersion(const std::string& old, const Request& request, const Stop& stop);

struct VersionsResult {
  /// Each version's path, sources and errors.
  std::array<Result, 2> versions;
  /// Absent if one has errors.
  std::optional<compare::Comparison> comparison;
  Ending ending = Ending::Finished;

  /// `Failed` if they differ.
  [[nodiscard]] Status status() const;
};

/// Compares `old`, as for `loadOldVersion`, with the request's model, in the scopes of the commands
/// that the request selects.
VersionsResult executeComparison(const std::string& old, const Request& request);

}  // namespace assay
