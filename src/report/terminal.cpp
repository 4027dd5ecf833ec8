#include "report/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cwchar>

#include "source/utf8.hpp"

namespace assay {
namespace {

constexpr std::size_t kTabStop = 4;
constexpr std::string_view kEllipsis = "...";

bool isPlainAscii(char byte) { return byte >= ' ' && byte <= '~'; }

/// From the C library's tables for UTF-8, whatever the user's locale.
std::size_t columnsOf(char32_t code) {
  static const auto kUtf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", locale_t{});
  const auto previous = uselocale(kUtf8);
  const int width = wcwidth(static_cast<wchar_t>(code));
  uselocale(previous);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

/// The C1 controls, the line and paragraph separators, and the overrides of direction.
bool disturbsLayout(char32_t code) {
  return code <= 0x9f || (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

Glyph escapeGlyph(std::size_t offset, std::string escape) {
  const std::size_t width = escape.size();
  return {offset, std::move(escape), width, true};
}

/// Reads the character at `offset`, which is not plain ASCII, and advances past it.
Glyph decodeGlyph(std::string_view text, std::size_t& offset) {
  const std::size_t start = offset;
  const Decoded decoded = decodeUtf8(text, start);
  offset += decoded.length;
  if (decoded.length == 1) {
    return escapeGlyph(start, fmt::format("\\x{:02x}", static_cast<unsigned char>(text[start])));
  }
  if (disturbsLayout(decoded.code)) {
    return escapeGlyph(start, fmt::format("\\u{{{:x}}}", std::uint32_t{decoded.code}));
  }
  return {start, std::string(text.substr(start, decoded.length)), columnsOf(decoded.code)};
}

template <typename Visitor>
void forEachGlyph(std::string_view text, const Visitor& visit) {
  std::size_t column = 0;
  for (std::size_t offset = 0; offset < text.size();) {
    Glyph glyph{offset, std::string(1, text[offset])};
    if (text[offset] == '\t') {
      glyph.width = kTabStop - column % kTabStop;
      glyph.shown.assign(glyph.width, ' ');
      ++offset;
    } else if (isPlainAscii(text[offset])) {
      ++offset;
    } else {
      glyph = decodeGlyph(text, offset);
    }
    column += glyph.width;
    visit(glyph);
  }
}

/// A short piece of code in backquotes counts as one word.
std::string_view firstWord(std::string_view text) {
  constexpr std::size_t kLongestUnbroken = 40;
  constexpr std::string_view kBlanks = " \t\n";
  const std::size_t closing = text.starts_with('`') ? text.find_first_of("`\t\n", 1) : 0;
  return text.substr(0, text.find_first_of(kBlanks, closing < kLongestUnbroken ? closing : 0));
}

std::string_view codeOf(Ink ink) {
  constexpr std::array<std::string_view, 8> kCodes{"0",    "1",    "2",    "1;31",
                                                   "1;32", "1;33", "1;34", "1;36"};
  return kCodes.at(static_cast<std::size_t>(ink));
}

}  // namespace

std::vector<Glyph> glyphsOf(std::string_view text) {
  std::vector<Glyph> glyphs;
  forEachGlyph(text, [&](const Glyph& glyph) { glyphs.push_back(glyph); });
  return glyphs;
}

bool hasEscapes(std::string_view text) {
  bool found = false;
  forEachGlyph(text, [&](const Glyph& glyph) { found = found || glyph.escaped; });
  return found;
}

std::string printable(std::string_view text) {
  if (std::ranges::all_of(text, isPlainAscii)) return std::string(text);
  std::string shown;
  forEachGlyph(text, [&](const Glyph& glyph) { shown += glyph.shown; });
  return shown;
}

std::size_t displayWidth(std::string_view text) {
  if (std::ranges::all_of(text, isPlainAscii)) return text.size();
  std::size_t width = 0;
  forEachGlyph(text, [&](const Glyph& glyph) { width += glyph.width; });
  return width;
}

std::string clipped(std::string_view text, std::size_t width) {
  if (displayWidth(text) <= width) return printable(text);
  std::string shown;
  std::size_t used = kEllipsis.size();
  forEachGlyph(text, [&](const Glyph& glyph) {
    used += glyph.width;
    if (used <= width) shown += glyph.shown;
  });
  return shown.append(kEllipsis);
}

Ink inkOf(Status status) {
  if (status == Status::AsExpected) return Ink::Green;
  return status == Status::Undecided ? Ink::Yellow : Ink::Red;
}

Console& Console::write(std::string_view text, Ink ink) {
  column_ += displayWidth(text);
  return verbatim(printable(text), ink);
}

Console& Console::verbatim(std::string_view bytes, Ink ink) {
  if (style_.colour && ink != Ink::Plain && !bytes.empty()) {
    text_ += fmt::format("\x1b[{}m{}\x1b[0m", codeOf(ink), bytes);
  } else {
    text_ += bytes;
  }
  return *this;
}

Console& Console::padTo(std::size_t column) {
  if (column > column_) write(std::string(column - column_, ' '));
  return *this;
}

void Console::paragraph(std::string_view text) {
  const std::size_t margin = column_;
  while (!text.empty()) {
    const std::string_view word = firstWord(text);
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (word.empty()) continue;
    if (column_ > margin && column_ + 1 + displayWidth(word) > style_.width) endLine();
    padTo(column_ > margin ? column_ + 1 : margin).write(word);
  }
  endLine();
}

void Console::endLine() {
  text_ += '\n';
  column_ = 0;
}

void Console::separate() {
  if (!text_.empty() && !text_.ends_with("\n\n")) endLine();
}

}  // namespace assay
