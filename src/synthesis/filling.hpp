#pragma once

#include <cstdint>
#include <vector>

#include "synthesis/sketch.hpp"
#include "synthesis/sliced_model.hpp"

namespace assay::synthesis {

/// Completions of the frame's sketches that pass every sample, with their costs. `budget` is in
/// words computed. The new nodes belong to `factory`.
std::vector<Mutation> fillFrame(const Task& task, const SampleLanes& samples, const Frame& frame,
                                std::uint64_t budget, ExprFactory& factory);

}  // namespace assay::synthesis
