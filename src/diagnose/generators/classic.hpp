#pragma once

#include <optional>

#include "diagnose/evidence/evidence.hpp"
#include "edit/mutation.hpp"

namespace assay {

/// Which of the slips that people are known to make the edit corrects, if any. `tooStrong` says
/// that the model lacks an instance, and so that the text has to allow more.
std::optional<Feature> classicSlipOf(const Mutation& mutation, bool tooStrong);

/// Whether the edit spoils what is seldom written by accident: a closure, `disj`, a ban on cycles,
/// or the `always` of a rule about steps.
bool undoes(const Mutation& mutation);

}  // namespace assay
