#pragma once

#include <optional>
#include <span>

#include "diagnose/evidence.hpp"

namespace assay {

/// The score of what explains a failure with nothing in the model's text being wrong.
constexpr double kDecisiveScore = 10;

/// How unlikely the slip is that the edit undoes. It is one of `alternatives` of its kind at its
/// site, and changes the oddity of the text by `odder`.
double surpriseOf(const Mutation& mutation, std::size_t alternatives, int odder);

/// What is added to that for the same slip in every one of several copies of the text.
double surpriseOfRepeating(std::size_t copies);

/// Null if there is none.
const Remedy* bestRemedy(const Evidence& evidence);

/// The score of a place for one failure, or for all of them together.
double scoreOf(const Evidence& evidence, const Signals& signals,
               std::optional<std::size_t> failure = std::nullopt);

/// The same for a declaration whose change makes every command pass.
double scoreOfDeclaration(const SideEffects& effects, bool inConflict);

/// The score of the explanation that a constraint is missing: what a written one has to beat.
double scoreOfOmission(std::span<const Evidence> evidence);

}  // namespace assay
