#pragma once

#include <span>
#include <string_view>

#include "amend/costs.hpp"

namespace assay::amend {

/// Tokens that people write in the place of others, or leave out.
struct Habit {
  /// The ways to write it, with two blanks between them and one between their tokens. Empty for
  /// what is left out.
  std::string_view written;
  /// Empty for what should not be there.
  std::string_view meant;
  Cost cost = 0;
  std::string_view lesson;
};

std::span<const Habit> habits();

}  // namespace assay::amend
