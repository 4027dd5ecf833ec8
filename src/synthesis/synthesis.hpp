#pragma once

#include <cstdint>
#include <span>

#include "synthesis/sketch.hpp"
#include "synthesis/solutions.hpp"

namespace assay::synthesis {

/// Counterexample-guided synthesis at one level of effort: fills the frames' holes from the
/// samples, in parallel, verifies what fits, and starts again with the refutations.
/// `budget` is in words computed, for each frame and round.
void synthesize(const Task& task, std::span<const Frame> frames, std::uint64_t budget,
                Samples& samples, Solutions& solutions);

}  // namespace assay::synthesis
