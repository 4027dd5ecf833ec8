#include "lsp/positions.hpp"

#include <algorithm>
#include <string_view>

#include "source/utf8.hpp"

namespace assay::lsp {
namespace {

constexpr char32_t kLastInOneUnit = 0xFFFF;

std::uint32_t unitsOf(const Decoded& character) { return character.code > kLastInOneUnit ? 2 : 1; }

Point pointAt(const SourceFile& file, std::uint32_t offset) {
  const std::uint32_t line = file.position(offset).line;
  Point point{.line = line - 1};
  for (std::uint32_t at = file.offset({line, 1}); at < offset;) {
    const Decoded character = decodeUtf8(file.text(), at);
    point.character += unitsOf(character);
    at += character.length;
  }
  return point;
}

}  // namespace

Range rangeOf(const SourceFile& file, Span span) {
  return {pointAt(file, span.begin), pointAt(file, span.end)};
}

std::uint32_t offsetOf(const SourceFile& file, Point point) {
  if (point.line >= file.lineCount()) return static_cast<std::uint32_t>(file.text().size());
  const std::string_view line = file.line(point.line + 1);
  std::uint32_t length = 0;
  for (std::uint32_t units = 0; length < line.size();) {
    const Decoded character = decodeUtf8(line, length);
    units += unitsOf(character);
    if (units > point.character) break;
    length += character.length;
  }
  return file.offset({point.line + 1, 1}) + length;
}

std::optional<Place> findPlace(const Sources& sources, Span span) {
  if (!span.valid() || sources.file(span.file).bundled()) return std::nullopt;
  const SourceFile& file = sources.file(span.file);
  return Place{file.path(), rangeOf(file, span)};
}

std::optional<Span> carried(Span span, const Sources& from, const Sources& to) {
  if (!span.valid()) return std::nullopt;
  if (&from == &to) return span;
  const SourceFile& source = from.file(span.file);
  const auto target = std::ranges::find(to.files(), source.path(), &SourceFile::path);
  if (target == to.files().end()) return std::nullopt;
  span.file = static_cast<FileId>(target - to.files().begin());

  const std::string_view before = source.text();
  const std::string_view after = target->text();
  if (after.starts_with(before.substr(0, span.end))) return span;
  const std::string_view tail = before.substr(span.begin);
  if (!after.ends_with(tail)) return std::nullopt;
  const auto begin = static_cast<std::uint32_t>(after.size() - tail.size());
  return Span{span.file, begin, begin + span.size()};
}

}  // namespace assay::lsp
