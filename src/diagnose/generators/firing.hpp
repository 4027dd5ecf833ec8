#pragma once

#include "roles/roles.hpp"

namespace assay {

/// Whether each parameter is one atom of a fixed set, so that a quantifier can supply it.
bool takesOnlyAtoms(const Function& function);

/// That the action fires with some arguments, from `now` to `next` where states are atoms.
const Expr* firingOf(const Action& action, const Expr* now, const Expr* next, ExprFactory& factory);

}  // namespace assay
