#pragma once

#include <string>

#include "driver/result.hpp"

namespace assay {

/// Saves both instances of every pair, and the instance of each command without pairs, as Alloy
/// XML in `folder`, which is made if need be. Throws `ModelError` if a file cannot be written.
void exportInstances(const Result& result, const std::string& folder);

}  // namespace assay
