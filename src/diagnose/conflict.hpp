#pragma once

#include <optional>
#include <vector>

#include "trial/workbench.hpp"

namespace assay {

/// One member of a conflict.
struct Requirement {
  /// Null for a statement of the command itself.
  const Constraint* constraint = nullptr;
  /// Null for a declaration, or a fact that conflicts only as a whole.
  const Expr* statement = nullptr;

  [[nodiscard]] Span span() const { return statement ? statement->span : constraint->span; }
};

/// Statements and declarations that leave no instance of `wanted` in the command's scope, none of
/// which can be left out. Absent if there is an instance, or if that is too hard to decide.
std::optional<std::vector<Requirement>> findConflict(Workbench& bench, std::size_t command,
                                                     const Variant& variant, Claim wanted);

/// Each member in plain words, followed by the limits of the scope on the sigs that they involve.
std::vector<Note> describeConflict(Workbench& bench, std::size_t command,
                                   const std::vector<Requirement>& conflict);

}  // namespace assay
