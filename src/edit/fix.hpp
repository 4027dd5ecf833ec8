#pragma once

#include <string>
#include <vector>

#include "source/span.hpp"

namespace assay {

/// A change to the text that has been verified.
struct Fix {
  /// In source order; they do not overlap.
  std::vector<TextEdit> edits;
  /// What it does: "replace `=>` with `<=>`".
  std::string description;
  /// What sort of change it is, without the answer: "change a logical operator".
  std::string hint;
};

}  // namespace assay
