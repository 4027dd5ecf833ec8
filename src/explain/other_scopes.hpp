#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "explain/conflict.hpp"

namespace assay::explain {

/// What of the scope some formulas can depend on.
struct Footprint {
  /// The user's sigs that they name, in the order of the model.
  std::vector<const Sig*> named;
  /// Those, the sigs of the columns of their fields, and the ancestors of all.
  std::vector<const Sig*> sigs;
  std::vector<const Field*> fields;
  bool usesNumbers = false;
  bool usesStrings = false;
  bool usesSequences = false;
  std::int64_t largestNumber = 0;
};

Footprint footprintOf(const Model& model, std::span<const Member> members);

/// More atoms for the footprint's sigs, of which none is forced to exist, and integers that are
/// wide enough to count them. Ordered and `var` sigs stay as they are.
Scope withRoom(const Model& model, Scope scope, const Footprint& footprint);

/// A scope in which one limit is otherwise.
struct Variation {
  ScopeLimit limit;
  Scope scope;
};

/// For the limits that `withRoom` leaves alone.
std::vector<Variation> variationsOf(const Model& model, const Scope& scope,
                                    const Footprint& footprint);

}  // namespace assay::explain
