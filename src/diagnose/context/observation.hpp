#pragma once

#include <optional>

#include "diagnose/evidence/diagnosis.hpp"

namespace assay {

/// What `node` evaluates to in a pair, under its most telling binding: one for which `edited`, if
/// given, has another value, or else one under which the two instances differ. Absent if the
/// counterexample never reaches the node.
std::optional<Observation> observe(Workbench& bench, std::size_t command, const Pair& pair,
                                   const Expr& node, const Expr* edited = nullptr);

/// What an assertion concludes: its statements, less their universal quantifiers and premises.
std::vector<const Expr*> conclusionsOf(const Expr& assertion);

}  // namespace assay
