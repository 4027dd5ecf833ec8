#pragma once

#include <string>
#include <vector>

#include "source/source_file.hpp"

namespace assay {

/// One step of an explanation, with the places that it speaks of.
struct Sentence {
  std::string text;
  std::vector<Span> places;
};

/// Its text, followed by "(lines 3, 7)".
std::string withLines(const Sources& sources, const Sentence& sentence);

}  // namespace assay
