#pragma once

#include <variant>
#include <vector>

#include "edit/declaration_edits.hpp"
#include "edit/fix.hpp"
#include "edit/mutation.hpp"

namespace assay {

/// A change to the formulas, which a solver can try without reading the model again.
struct TreeEdit {
  std::vector<Mutation> mutations;
  /// New facts.
  std::vector<const Expr*> facts;
  /// Empty for mutations that `fixOf` can spell out.
  Fix text;
};

/// A change to the `for` clauses of commands, which leaves the model as it is.
struct ScopeEdit {
  Fix text;
};

/// A `Fix` is a change that is known only as text, such as the cure of a warning.
using Correction = std::variant<TreeEdit, DeclarationEdit, ScopeEdit, Fix>;

Fix textOf(const Sites& sites, const Correction& correction);

}  // namespace assay
