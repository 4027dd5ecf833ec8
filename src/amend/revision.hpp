#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "source/span.hpp"

namespace assay::amend {

/// A text after several rounds of edits, which remembers them as edits of the original.
class Revision {
 public:
  explicit Revision(std::string original) : text_(std::move(original)) {}

  /// `edits` are of the present text, in order, and do not overlap.
  [[nodiscard]] Revision after(std::span<const TextEdit> edits) const;

  [[nodiscard]] const std::string& text() const { return text_; }
  /// Of the original, in order. They do not touch.
  [[nodiscard]] const std::vector<TextEdit>& edits() const { return edits_; }
  /// Where the text of each edit now is.
  [[nodiscard]] std::vector<Span> changes() const;

 private:
  void apply(const TextEdit& edit);

  std::string text_;
  std::vector<TextEdit> edits_;
};

/// Where `span` of an edited text was before `edits`, which are in order. Text that an edit wrote
/// stands for all that it replaced.
Span beforeEdits(Span span, std::span<const TextEdit> edits);

/// Whether they overlap or are adjacent. The files are not compared.
inline bool touch(Span a, Span b) { return a.begin <= b.end && b.begin <= a.end; }

}  // namespace assay::amend
