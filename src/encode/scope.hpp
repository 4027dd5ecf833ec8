#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace assay {

/// How many atoms a primitive sig may have, and why.
struct SigLimit {
  enum class Origin : std::uint8_t {
    Written,
    Multiplicity,  ///< `one sig` or `lone sig`
    Overall,       ///< `for N`, or the default of 3
    SumOfChildren,
    RemainderOfParent,
    Inherited,
    Raised,  ///< to make room for exact descendants
  };
  int count = 0;
  bool exact = false;
  Origin origin = Origin::Overall;
  bool operator==(const SigLimit&) const = default;
};

/// Everything that a command's `for` clause implies. Commands with equal scopes have the same
/// universe, so they can share instances and a model finder.
struct Scope {
  /// By the sig's `RelationId`; unused for built-in and subset sigs.
  std::vector<SigLimit> sigs;
  unsigned bitWidth = 4;
  unsigned sequenceLength = 4;
  /// The contents of the `String` atoms.
  std::vector<std::string> strings;

  bool temporal = false;
  unsigned leastSteps = 1;
  unsigned mostSteps = 1;
  /// `1.. steps`: `mostSteps` is then only how far a bounded search looks.
  bool unboundedSteps = false;

  bool operator==(const Scope&) const = default;
};

/// Applies Alloy's scope rules; a growing scope is taken at its first size. To try another scope,
/// copy the command and change its clause. Throws `ModelError` or `LimitError`.
Scope deriveScope(const Model& model, const Command& command);

/// Whether no search of bounded traces covers the scope.
inline bool isUnbounded(const Model& model, const Scope& scope) {
  return scope.unboundedSteps && model.hasVariableRelations;
}

}  // namespace assay
