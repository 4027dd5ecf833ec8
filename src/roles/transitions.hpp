#pragma once

#include <vector>

#include "roles/roles.hpp"

namespace assay {

/// A formula which says that every step is one of some actions.
struct Transition {
  /// The closed statement that it is part of, such as `always (a or b)`, and the whole fact or
  /// predicate body that holds that.
  const Expr* statement = nullptr;
  const Expr* context = nullptr;
  bool isFact = false;
  const Expr* choice = nullptr;
  /// The alternatives, less the quantifiers over their arguments.
  std::vector<const Expr*> ways;
};

/// Those in the facts, and in the predicates without parameters that commands assume.
std::vector<Transition> transitionsOf(const Model& model, const Roles& roles);

/// The action that an alternative calls, provided that nothing beside the call speaks of the next
/// state. Otherwise null.
const Action* soleActionOf(const Roles& roles, const Expr& way);

}  // namespace assay
