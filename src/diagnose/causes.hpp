#pragma once

#include "diagnose/inquiry.hpp"

namespace assay {

/// Asks of each place whether another value there would remove the counterexamples, or allow the
/// instance that is wanted. Sets `Bearing::cause` and `Evidence::sufficient`.
void findCauses(Inquiry& inquiry);

}  // namespace assay
