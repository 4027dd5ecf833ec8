#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "explain/story.hpp"
#include "source/source_file.hpp"

namespace assay {

/// One step of an explanation, with the places that it speaks of.
struct Sentence {
  std::string text;
  std::vector<Span> places;
  /// In a story, the tuples that it speaks of, and the step of the trace that shows them.
  std::vector<explain::Entry> entries;
  std::optional<std::size_t> step;
};

/// Its text, followed by "(lines 3, 7)".
std::string withLines(const Sources& sources, const Sentence& sentence);

}  // namespace assay
