#pragma once

#include <vector>

#include "compare/compare.hpp"
#include "compare/transplant.hpp"

namespace assay::compare {

/// A predicate, function, assertion or the body of a command.
struct Definition {
  Subject subject;
  /// Made up, without parameters, for an assertion or a command.
  const Function* function = nullptr;
  bool isNamed = true;
};

/// The same in both versions. One is absent if only the other has it.
struct Match {
  std::optional<Definition> before;
  std::optional<Definition> after;
};

/// By name and by the number of columns of each parameter. Overloads are told apart by their types,
/// and commands without a name by their text, or else by their order. The host is the new version.
std::vector<Match> matchDefinitions(Transplant& intoNew);

}  // namespace assay::compare
