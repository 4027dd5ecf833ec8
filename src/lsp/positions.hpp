#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>

#include "source/source_file.hpp"

namespace assay::lsp {

/// Both start at 0; `character` counts UTF-16 code units.
struct Point {
  std::uint32_t line = 0;
  std::uint32_t character = 0;
  auto operator<=>(const Point&) const = default;
};

struct Range {
  Point start;
  Point end;

  [[nodiscard]] bool touches(const Range& other) const {
    return start <= other.end && other.start <= end;
  }
  bool operator==(const Range&) const = default;
};

struct Place {
  std::string path;
  Range range;
  bool operator==(const Place&) const = default;
};

/// The file that a model was loaded from, among its sources.
inline constexpr FileId kMainFile{};

Range rangeOf(const SourceFile& file, Span span);

/// Clamps a point that lies past its line or the file.
std::uint32_t offsetOf(const SourceFile& file, Point point);

/// Absent if there is no file that an editor could open, as for a library module.
std::optional<Place> findPlace(const Sources& sources, Span span);

/// The same text in another version of the sources. Absent if it is not wholly before or wholly
/// after all that differs.
std::optional<Span> carried(Span span, const Sources& from, const Sources& to);

}  // namespace assay::lsp
