#pragma once

#include <optional>
#include <vector>

#include "prove/sampling.hpp"

namespace assay {

/// Of the combinations of one, two or a few values that no sample has, those that no step enters.
/// Absent if the effort is spent first.
std::optional<Invariant> guessInvariant(const Circuit& circuit, const SafetyProblem& problem,
                                        const std::vector<LatchValues>& samples, Effort& effort,
                                        const Stop& stop);

}  // namespace assay
