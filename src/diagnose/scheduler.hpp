#pragma once

#include <array>

#include "diagnose/judge/judge.hpp"

namespace assay {

/// Runs every generator that is worth its while, each on one of the two judges.
void runGenerators(std::array<Judge*, 2> judges);

}  // namespace assay
