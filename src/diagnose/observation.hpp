#pragma once

#include <optional>
#include <string>

#include "diagnose/diagnosis.hpp"
#include "trial/workbench.hpp"

namespace assay {

struct Account {
  Observation observation;
  /// "with s = State$3 this holds in the counterexample, where `s.transition` is State$1"
  std::string clause;
};

/// What `node` evaluates to in a pair, under its most telling binding: one for which `edited`, if
/// given, has another value, or else one under which the two instances differ. Absent if the
/// counterexample never reaches the node.
std::optional<Account> observe(Workbench& bench, std::size_t command, const Pair& pair,
                               const Expr& node, const Expr* edited = nullptr);

}  // namespace assay
