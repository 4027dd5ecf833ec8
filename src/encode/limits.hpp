#pragma once

#include <cstddef>

namespace assay::limits {

inline constexpr std::size_t kAtoms = 200'000;
/// Possible tuples of one expression, and of all sigs and fields over all states.
inline constexpr std::size_t kTuples = 4'000'000;
inline constexpr std::size_t kGates = 20'000'000;
/// Combinations of values for the variables of nested quantifiers.
inline constexpr std::size_t kBindings = 200'000'000;
inline constexpr unsigned kSteps = 1'000;
/// How far warnings and diagnoses look under `1.. steps`, counted from the least length.
inline constexpr unsigned kUnboundedSteps = 10;

}  // namespace assay::limits
