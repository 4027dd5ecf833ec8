#pragma once

#include <cstdint>

namespace assay {

/// Alloy 4 has primes in names, `disjoint`, and none of the temporal keywords.
enum class Dialect : std::uint8_t { Alloy4, Alloy6 };

}  // namespace assay
