#pragma once

#include <vector>

#include "edit/fix.hpp"
#include "edit/mutation.hpp"

namespace assay {

/// A change to the model, as trees for the solver and as text for its author. A change of a
/// declaration or of a scope has text only.
struct Correction {
  std::vector<Mutation> mutations;
  /// New facts.
  std::vector<const Expr*> facts;
  /// Empty for mutations that `fixOf` can spell out.
  Fix text;
};

}  // namespace assay
