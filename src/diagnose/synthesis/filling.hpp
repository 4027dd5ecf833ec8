#pragma once

#include <cstdint>
#include <vector>

#include "diagnose/synthesis/sketch.hpp"
#include "diagnose/synthesis/sliced_model.hpp"

namespace assay::fixing {

/// Completions of the frame's sketches that pass every sample, with their costs. `budget` is in
/// words computed. The new nodes belong to `factory`.
std::vector<Mutation> fillFrame(const Task& task, const SampleLanes& samples, const Frame& frame,
                                std::uint64_t budget, ExprFactory& factory);

}  // namespace assay::fixing
