#pragma once

#include <vector>

#include "edit/sites.hpp"
#include "model/factory.hpp"

namespace assay {

struct Premise {
  /// Closed.
  const Expr* formula = nullptr;
  /// The implication, equivalence or quantifier that it comes from.
  const Expr* source = nullptr;
};

/// The situations that a check speaks of, outermost first: `some x: A | p` for
/// `all x: A | p implies q`. Where one can no longer arise, the check passes vacuously. The command
/// may be of the model of `sites`, or of that model read again after an edit.
std::vector<Premise> premisesOf(const Command& command, const Sites& sites, ExprFactory& factory);

/// That it has an atom, for each top-level sig.
std::vector<const Expr*> populatedSigs(const Model& model, ExprFactory& factory);

}  // namespace assay
