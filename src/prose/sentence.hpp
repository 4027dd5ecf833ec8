#pragma once

#include <string>
#include <vector>

#include "source/span.hpp"

namespace assay {

/// One step of an explanation, with the places that it speaks of.
struct Sentence {
  std::string text;
  std::vector<Span> places;
};

}  // namespace assay
