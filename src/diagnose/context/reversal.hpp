#pragma once

#include "diagnose/context/input.hpp"

namespace assay {

/// As few of the `reversals` as make the failing commands pass again; absent if none do.
std::optional<Fix> findReversal(Lane& lane, std::span<const std::size_t> failing,
                                const std::vector<std::vector<TextEdit>>& reversals);

}  // namespace assay
