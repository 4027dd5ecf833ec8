#pragma once

#include <compare>
#include <cstdint>
#include <string>

namespace assay {

enum class FileId : std::uint32_t { None = UINT32_MAX };

/// A half-open range of bytes in `SourceFile::text()`.
struct Span {
  FileId file = FileId::None;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] bool valid() const { return file != FileId::None; }
  [[nodiscard]] std::uint32_t size() const { return end - begin; }
  [[nodiscard]] bool contains(const Span& inner) const {
    return file == inner.file && begin <= inner.begin && inner.end <= end;
  }
  [[nodiscard]] bool overlaps(const Span& other) const {
    return file == other.file && begin < other.end && other.begin < end;
  }
  auto operator<=>(const Span&) const = default;
};

/// Both start at 1; columns count Unicode code points.
struct Position {
  std::uint32_t line = 1;
  std::uint32_t column = 1;
  auto operator<=>(const Position&) const = default;
};

/// Replaces `span`, which is empty for an insertion, with UTF-8 `text`.
struct TextEdit {
  Span span;
  std::string text;
  bool operator==(const TextEdit&) const = default;
};

}  // namespace assay
