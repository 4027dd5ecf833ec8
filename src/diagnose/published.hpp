#pragma once

#include "diagnose/context/input.hpp"
#include "diagnose/evidence/diagnosis.hpp"

namespace assay {

/// Fills in the diagnoses by the published method alone. It keeps what is known if it is cancelled.
void diagnoseAsPublished(const DiagnosisInput& input, Workbench& bench, Localization& localization);

}  // namespace assay
