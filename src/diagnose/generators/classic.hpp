#pragma once

#include <optional>

#include <utility>
#include "diagnose/evidence/evidence.hpp"
#include "edit/mutation.hpp"

namespace assay {

/// Which of the slips that people are known to make the edit corrects, if any. `tooStrong` says
/// that the model lacks an instance, and so that the text has to allow more.
std::optional<Feature> classicSlipOf(const Mutation& mutation, bool tooStrong);

/// Whether the edit spoils what is seldom written by accident: a closure, `disj`, a ban on cycles,
/// or the `always` of a rule about steps.
bool undoes(const Mutation& mutation);

/// Equal for the slips that come of one misconception, such as that `+` overrides.
using Habit = std::pair<MutationKind, Op>;
/// Absent for a slip that says nothing about other places.
std::optional<Habit> habitOf(const Mutation& mutation, bool tooStrong);

}  // namespace assay
