#pragma once

#include "locate/inquiry.hpp"
#include "locate/scenarios.hpp"

namespace assay {

/// Tries small edits on the places that the assertions specify, or on the others. Adds to
/// `Evidence::remedies`, and returns whether one of them loses no scenario.
bool findRemedies(Inquiry& inquiry, Scenarios& scenarios, bool specified);

/// For when no one edit is enough. Sets `Evidence::progress`.
void measureProgress(Inquiry& inquiry);

}  // namespace assay
