#pragma once

#include <optional>
#include <set>
#include <vector>

#include "query/workbench.hpp"

namespace assay {

/// One member of a conflict.
struct Requirement {
  /// Null for a statement of the command itself.
  const Constraint* constraint = nullptr;
  /// Null for a declaration, or a fact that conflicts only as a whole.
  const Expr* statement = nullptr;

  [[nodiscard]] Span span() const { return statement ? statement->span : constraint->span; }
};

/// Statements and declarations that cannot hold together within a scope, none of which can be left
/// out.
struct Conflict {
  /// Empty if what is wanted contradicts itself or the scope.
  std::vector<Requirement> members;
  Scope scope;
  /// The sigs whose atoms the members and the command speak of.
  std::set<RelationId> sigs;
};

/// Why there is no instance of `wanted` in the command's scope. Absent if there is one, or if that
/// is too hard to decide.
std::optional<Conflict> findConflict(Workbench& bench, std::size_t command, const Variant& variant,
                                     Claim wanted);

}  // namespace assay
