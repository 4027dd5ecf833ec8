#pragma once

#include "query/valuations.hpp"

namespace assay {

/// The step from which no action can prevent the violation of a safety assertion, or `SIZE_MAX`.
std::size_t firstStepTooLate(Workbench& bench, Sample& sample, std::size_t command);

}  // namespace assay
