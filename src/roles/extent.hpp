#pragma once

#include <map>
#include <vector>

#include "roles/roles.hpp"

namespace assay {

/// How much of one relation's next value an action settles, by the form of its statements.
struct Extent {
  bool whole = false;
  /// The equations about one part of it, such as `p.r' = e`, by their left sides.
  std::vector<const Expr*> parts;
  /// The quantifiers over all atoms but some, such as `all q: P - p | q.r' = q.r`.
  std::vector<const Expr*> others;
  /// Any other statement about it.
  std::vector<const Expr*> otherwise;

  [[nodiscard]] bool isComplete() const { return whole || (!parts.empty() && !others.empty()); }
  /// For some atoms, or for all the others, but not both.
  [[nodiscard]] bool isPartial() const { return !isComplete() && otherwise.empty(); }
};

/// For the relations whose next value the action speaks of, itself or in the actions that it calls.
std::map<RelationId, Extent> extentsOf(const Roles& roles, const Action& action);

/// Those that it says nothing of, among `Roles::governed`.
RelationSet unwrittenBy(const Roles& roles, const Action& action, ExprFactory& factory);

}  // namespace assay
