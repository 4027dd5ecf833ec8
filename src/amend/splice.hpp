#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "amend/tokens.hpp"

namespace assay::amend {

/// Puts `text` in the place of `count` tokens from `first` on. Either may be empty.
struct Splice {
  std::size_t first = 0;
  std::size_t count = 0;
  std::string text;
};

/// The edits for splices that are in order. Absent if they would lose a comment, empty a block, or
/// put tokens side by side that cannot stand so.
std::optional<std::vector<TextEdit>> editsOf(const TokenList& tokens,
                                             std::span<const Splice> splices);

}  // namespace assay::amend
