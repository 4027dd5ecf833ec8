#pragma once

#include <optional>
#include <string>
#include <vector>

#include "source/span.hpp"

namespace assay {

/// A change to the text.
struct Fix {
  /// In source order; they do not overlap.
  std::vector<TextEdit> edits;
  /// What it does: "replace `=>` with `<=>`".
  std::string description;
  /// What sort of change it is, without the answer: "change a logical operator".
  std::string hint;
};

/// Both changes at once; absent if they touch the same text.
std::optional<Fix> combined(Fix first, const Fix& second);

}  // namespace assay
