#include "report/snippet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::uint32_t kLeadingLines = 3;
constexpr std::size_t kLeastNumberWidth = 5;
constexpr std::size_t kRemarkColumn = kLeastNumberWidth + 1;
/// Far more bytes than a terminal can show on either side of the carets.
constexpr std::size_t kWindowBytes = 4096;
constexpr std::string_view kCut = "...";

class Snippet {
 public:
  Snippet(Console& console, const SourceFile& file, Span span, Span focus, Ink ink)
      : console_(console),
        file_(file),
        span_(span),
        focus_(focus.valid() && span.contains(focus) ? focus : Span{}),
        ink_(ink),
        first_(file.position(span.begin).line),
        last_(file.position(span.size() > 0 ? span.end - 1 : span.end).line),
        numberWidth_(std::max(kLeastNumberWidth, std::to_string(last_).size())) {}

  void write() {
    const std::uint32_t focusLine = focus_.valid() ? file_.position(focus_.begin).line : first_;
    const bool whole = last_ - first_ <= kLeadingLines + 1;
    bool skipping = false;
    for (std::uint32_t line = first_; line <= last_; ++line) {
      const bool shown =
          whole || line < first_ + kLeadingLines || line == focusLine || line == last_;
      if (shown) writeLine(line);
      if (!shown && !skipping) console_.padTo(numberWidth_ - 1).write(kCut, Ink::Blue).endLine();
      skipping = !shown;
    }
  }

 private:
  struct Cell {
    Glyph glyph;
    char mark = ' ';
  };

  [[nodiscard]] char markAt(std::size_t offset) const {
    if (span_.size() == 0) return offset == span_.begin ? '^' : ' ';
    if (offset < span_.begin || offset >= span_.end) return ' ';
    if (!focus_.valid()) return offset == span_.begin ? '^' : '~';
    return offset >= focus_.begin && offset < focus_.end ? '^' : '~';
  }

  [[nodiscard]] std::vector<Cell> cellsOf(std::uint32_t number) const {
    const std::string_view line = file_.line(number);
    const std::size_t start = file_.offset({number, 1});
    const std::size_t indent = number == first_ ? 0 : line.find_first_not_of(" \t");
    const std::size_t content = number == last_ ? line.size() : line.find_last_not_of(" \t") + 1;
    std::vector<Cell> cells;
    // A generated model can be one line of megabytes.
    const std::size_t carets = focus_.valid() ? focus_.begin : span_.begin;
    std::size_t anchor = std::max<std::size_t>(span_.begin, start) - start;
    if (carets >= start && carets <= start + line.size()) anchor = carets - start;
    const std::size_t skipped = anchor - std::min(anchor, kWindowBytes);
    for (Glyph& glyph : glyphsOf(line.substr(skipped, 2 * kWindowBytes))) {
      glyph.offset += skipped;
      const bool blank = glyph.offset < indent || glyph.offset >= content;
      const char mark = blank ? ' ' : markAt(start + glyph.offset);
      cells.push_back({std::move(glyph), mark});
    }
    if (span_.begin == start + line.size()) cells.push_back({{line.size(), "", 1}, '^'});
    return cells;
  }

  /// Keeps what fits the terminal, from a little before the carets.
  void cut(std::vector<Cell>& cells) const {
    const std::size_t room = console_.style().width - numberWidth_ - kCut.size();
    std::size_t total = 0;
    for (const Cell& cell : cells) total += cell.glyph.width;
    if (total <= room) return;
    auto anchor = std::ranges::find(cells, '^', &Cell::mark);
    if (anchor == cells.end()) anchor = std::ranges::find(cells, '~', &Cell::mark);
    if (anchor == cells.end()) anchor = cells.begin();

    const std::size_t budget = room - 2 * kCut.size();
    auto begin = anchor;
    auto end = anchor;
    std::size_t used = 0;
    while (begin != cells.begin() && used < budget / 3) used += (--begin)->glyph.width;
    while (end != cells.end() && used + end->glyph.width <= budget) used += (end++)->glyph.width;
    while (begin != cells.begin() && used + (begin - 1)->glyph.width <= budget) {
      used += (--begin)->glyph.width;
    }
    const Cell ellipsis{{0, std::string(kCut), kCut.size()}};
    std::vector<Cell> kept(begin, end);
    if (begin != cells.begin()) kept.insert(kept.begin(), ellipsis);
    if (end != cells.end()) kept.push_back(ellipsis);
    cells = std::move(kept);
  }

  void writeLine(std::uint32_t number) {
    std::vector<Cell> cells = cellsOf(number);
    cut(cells);
    std::string text;
    std::string marks;
    for (const Cell& cell : cells) {
      text += cell.glyph.shown;
      marks.append(cell.glyph.width, cell.mark);
    }
    writeBesideGutter(std::to_string(number), text, Ink::Plain);
    if (marks.find_first_not_of(' ') != std::string::npos) writeBesideGutter("", marks, ink_);
  }

  void writeBesideGutter(std::string_view number, std::string text, Ink ink) {
    text.erase(text.find_last_not_of(' ') + 1);
    console_.write(fmt::format("{:>{}} |", number, numberWidth_), Ink::Blue);
    console_.write(text.empty() ? "" : " ").write(text, ink).endLine();
  }

  Console& console_;
  const SourceFile& file_;
  Span span_;
  Span focus_;
  Ink ink_;
  std::uint32_t first_;
  std::uint32_t last_;
  std::size_t numberWidth_;
};

void writeMessage(Console& console, const Sources& sources, Severity severity, const Note& note,
                  std::string_view path, std::string_view code = {}) {
  Ink ink = Ink::Cyan;
  if (severity != Severity::Note) ink = severity == Severity::Error ? Ink::Red : Ink::Yellow;
  console.write(note.span.valid() ? placeOf(sources, note.span) : path, Ink::Bold).write(": ");
  console.write(nameOf(severity), ink).write(": ").write(note.message, Ink::Bold);
  if (!code.empty()) console.write(fmt::format(" [{}]", code), Ink::Dim);
  console.endLine();
  writeSnippet(console, sources, note.span, ink);
}

}  // namespace

void writeSnippet(Console& console, const Sources& sources, Span span, Ink ink, Span focus) {
  if (span.valid()) Snippet(console, sources.file(span.file), span, focus, ink).write();
}

void writeRemark(Console& console, std::string_view label, std::string_view text) {
  if (text.empty()) return;
  console.padTo(kRemarkColumn).write("= ", Ink::Blue);
  if (!label.empty()) console.write(label, Ink::Bold).write(": ");
  console.paragraph(text);
}

void writeDiagnostic(Console& console, const Sources& sources, const Diagnostic& diagnostic,
                     std::string_view path) {
  writeMessage(console, sources, diagnostic.severity, {diagnostic.span, diagnostic.message}, path,
               entryOf(diagnostic.code).name);
  writeRemark(console, "help", diagnostic.help);
  if (const auto& cure = diagnostic.cure;
      cure && diagnostic.help.find(cure->description) == std::string::npos) {
    writeRemark(console, "try", cure->description);
    if (diagnostic.rivalCure) writeRemark(console, "or", diagnostic.rivalCure->description);
  }
  for (const Note& note : diagnostic.notes) {
    diagnostic.notesAreSteps ? writeRemark(console, "", note.message)
                             : writeMessage(console, sources, Severity::Note, note, path);
  }
}

}  // namespace assay
