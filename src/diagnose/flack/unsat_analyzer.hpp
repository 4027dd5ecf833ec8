#pragma once

#include "diagnose/diagnosis.hpp"
#include "trial/places.hpp"
#include "trial/workbench.hpp"

namespace assay {

/// Blames the statements that leave no instance to satisfy the assertion, or to run the command.
void analyzeUnsatCore(Workbench& bench, std::size_t command, const Places& places,
                      Diagnosis& diagnosis);

}  // namespace assay
