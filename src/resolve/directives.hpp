#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/model.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// A comment such as `-- assay: allow empty-sig`, which is about the paragraph that follows it.
struct Directive {
  enum class Verb : std::uint8_t { Allow, Trust, Suspect, Guess, KeepScope };
  struct Word {
    std::string text;
    Span span;
  };

  Verb verb = Verb::Allow;
  std::vector<Word> arguments;
  Span span;
  const Paragraph* paragraph = nullptr;
};

struct Directives {
  std::vector<Directive> found;
  /// For comments that were meant as directives, and are misspelt or stand before no paragraph.
  std::vector<Diagnostic> warnings;
};

/// Those in the user's files. What the arguments mean is left to the caller.
Directives readDirectives(const Model& model);

}  // namespace assay
