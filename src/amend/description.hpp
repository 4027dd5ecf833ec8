#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "amend/correction.hpp"
#include "source/source_file.hpp"

namespace assay::amend {

/// A correction in words.
class Description {
 public:
  Description(const Sources& sources, Dialect dialect, const Region& region,
              const Correction& correction);

  [[nodiscard]] const std::vector<TextEdit>& edits() const { return edits_; }
  [[nodiscard]] const TextEdit& nearest(Span place) const;

  /// What to do: "replace `&` with `and`". Lines are named on request, and if it changes several.
  [[nodiscard]] std::string instruction(bool withLine = false) const;
  /// What sort of slip it was, without the answer.
  [[nodiscard]] std::string hint() const;
  /// The corrected text near `place`, in backquotes: a word alone, or else its line. Empty where
  /// that would not show the change, as for a line that comes or goes.
  [[nodiscard]] std::string quotation(Span place) const;

  /// The span without the blanks at its ends.
  [[nodiscard]] Span trimmed(Span span) const;

 private:
  [[nodiscard]] Span extent() const;
  [[nodiscard]] bool spansLines(Span span) const;
  [[nodiscard]] Span wholeWords(Span span) const;
  [[nodiscard]] Span withCodeWithin(Span span, std::uint32_t reach) const;
  [[nodiscard]] std::string corrected(Span span) const;
  [[nodiscard]] std::string instructionForPair() const;
  [[nodiscard]] std::string instructionFor(const TextEdit& edit, bool withNeighbour,
                                           bool withLine) const;

  const Sources& sources_;
  const SourceFile& file_;
  Dialect dialect_;
  const Correction& correction_;
  std::vector<TextEdit> edits_;
};

}  // namespace assay::amend
