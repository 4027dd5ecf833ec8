#pragma once

#include "diagnose/edits.hpp"
#include "diagnose/inquiry.hpp"
#include "diagnose/side_effects.hpp"

namespace assay {

/// Tries small edits on the places that the assertions specify, or on the others. Adds to
/// `Evidence::remedies`, and returns whether one of them loses no scenario.
bool findRemedies(Inquiry& inquiry, Edits& edits, Scenarios& scenarios, bool specified);

/// For when no one edit is enough. Sets `Bearing::progress`.
void measureProgress(Inquiry& inquiry, Edits& edits);

}  // namespace assay
