#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "driver/result.hpp"

namespace assay {

/// One character of a user's text as a terminal should show it.
struct Glyph {
  std::size_t offset = 0;  ///< of its first byte in the text
  std::string shown;
  std::size_t width = 1;
  bool escaped = false;
};

/// Control characters, direction overrides and bytes that are not UTF-8 become escapes such as
/// `\x1b`, and a tab becomes spaces up to the next stop.
std::vector<Glyph> glyphsOf(std::string_view text);
bool hasEscapes(std::string_view text);

/// `text` on one line, with nothing in it that a terminal would act on.
std::string printable(std::string_view text);
/// The columns that `printable(text)` takes.
std::size_t displayWidth(std::string_view text);
/// `printable(text)`, cut with an ellipsis if it is wider than `width`.
std::string clipped(std::string_view text, std::size_t width);

enum class Ink : std::uint8_t { Plain, Bold, Dim, Red, Green, Yellow, Blue, Cyan };

Ink inkOf(Status status);

struct TextStyle {
  bool colour = false;
  /// Read by a person: diffs are then in UTF-8 rather than in the bytes that `patch` needs.
  bool terminal = false;
  std::size_t width = 100;
  /// How many suspects to list.
  std::size_t suspects = 5;
  /// Instances are shown in full, each beside its nearest one, and not in outline.
  bool tables = false;
  /// Near misses are shown even beside an argument.
  bool nearMisses = false;
};

/// Collects text for a terminal. Everything written goes through `printable`, unless `verbatim`.
class Console {
 public:
  explicit Console(const TextStyle& style) : style_(style) {}

  Console& write(std::string_view text, Ink ink = Ink::Plain);
  /// For text that is known to be harmless and must keep its bytes.
  Console& verbatim(std::string_view bytes, Ink ink = Ink::Plain);
  /// Spaces up to `column`, counted from 0.
  Console& padTo(std::size_t column);
  /// Writes prose, wrapping it back to the current column, and ends the line.
  void paragraph(std::string_view text);
  void endLine();
  /// One empty line, unless there is one already or nothing precedes it.
  void separate();

  [[nodiscard]] const TextStyle& style() const { return style_; }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  TextStyle style_;
  std::string text_;
  std::size_t column_ = 0;
};

}  // namespace assay
