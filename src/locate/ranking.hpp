#pragma once

#include <optional>

#include "locate/evidence.hpp"

namespace assay {

/// The score of what explains a failure with nothing in the model's text being wrong.
constexpr double kDecisiveScore = 10;

/// From 0 to 1: how well a change that makes every command pass would do as the intended text.
double meritOf(const SideEffects& effects, unsigned cost);

/// Null if there is none.
const Remedy* bestRemedy(const Evidence& evidence);

/// The score of a place for one failure, or for all of them together.
double scoreOf(const Evidence& evidence, const Signals& signals,
               std::optional<std::size_t> failure = std::nullopt);

/// The same for a declaration whose change makes every command pass.
double scoreOfDeclaration(const SideEffects& effects);

/// The score of the explanation that a constraint is missing: what a written one has to beat.
double scoreOfOmission();

}  // namespace assay
