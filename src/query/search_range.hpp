#pragma once

#include <optional>
#include <span>

#include "analyze/check.hpp"

namespace assay {

/// Where the searches of a workbench reach less far than the commands do, or further.
struct SearchRange {
  /// Under `1.. steps`, traces are searched up to at least this length.
  unsigned horizon = 0;
  /// Of a generous scope; all of them if absent.
  std::optional<int> spareAtoms;

  /// That there is no instance then says nothing of the whole scope.
  [[nodiscard]] bool isMiniature() const { return spareAtoms.has_value(); }
  [[nodiscard]] SearchRange withAllAtoms() const { return {.horizon = horizon}; }
  [[nodiscard]] Scope scopeOf(const Model& model, const Command& command) const;
};

/// All atoms, and traces well beyond those that were found.
SearchRange rangeBeyond(std::span<const CommandResult> results);

}  // namespace assay
