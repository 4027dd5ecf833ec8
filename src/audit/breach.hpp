#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "explain/story.hpp"

namespace assay::audit {

/// One moment of a small instance.
struct Scenario {
  /// The actions that lead to it.
  std::vector<std::string> actions;
  explain::Evaluation moment;
};

/// One evaluation of a formula.
struct Moment {
  std::size_t step = 0;
  std::vector<Binding> bindings;

  bool operator==(const Moment& other) const;
};

/// The moment at which `statement`, a node within `holder`, fails so that the holder is false.
/// Absent unless the holder would be true if the statement never failed. `at` is the holder's own.
std::optional<Moment> decisiveBreach(const explain::Scene& scene, const Expr& holder,
                                     Claim statement, const Moment& at = {});

/// Why the formula has its value at that moment, and what leads there. The instance is one of the
/// command.
std::optional<Scenario> scenarioOf(const explain::Scene& scene, const Roles& roles,
                                   const Command& command, const Expr& formula,
                                   const Moment& at = {});

}  // namespace assay::audit
