#include "source/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>

#include "source/diagnostic.hpp"

namespace assay {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kHighSurrogates = 0xD800;
constexpr char32_t kLowSurrogates = 0xDC00;
constexpr char32_t kSurrogateRange = 0x400;
constexpr char32_t kSupplementary = 0x10000;

/// Bytes 0x80 to 0x9F of Windows-1252. The others are their own code points.
constexpr std::array<char32_t, 32> kWindows1252{
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};

/// A few stray bytes among many well-formed characters are damage, not another encoding.
bool isUtf8(std::string_view bytes) {
  std::size_t wellFormed = 0;
  std::size_t stray = 0;
  for (std::size_t offset = 0; offset < bytes.size();) {
    const Decoded next = decodeUtf8(bytes, offset);
    if (!next.valid) ++stray;
    if (next.length > 1) ++wellFormed;
    offset += next.length;
  }
  return stray == 0 || wellFormed > stray;
}

/// Whether most bytes at even or at odd offsets are zero, as when ASCII is saved as UTF-16.
bool mostlyZero(std::string_view bytes, std::size_t parity) {
  std::size_t zeros = 0;
  for (std::size_t i = parity; i < bytes.size(); i += 2) zeros += bytes[i] == '\0' ? 1 : 0;
  return zeros * 4 > bytes.size();
}

Decoded decodeUtf16(std::string_view bytes, std::size_t offset, bool big) {
  const auto unit = [&](std::size_t at) -> char32_t {
    const auto first = static_cast<unsigned char>(bytes[at]);
    const auto second = static_cast<unsigned char>(bytes[at + 1]);
    return big ? first * 256U + second : second * 256U + first;
  };
  if (offset + 2 > bytes.size()) return {kReplacementCharacter, 1, false};
  const char32_t first = unit(offset);
  if (first < kHighSurrogates || first >= kLowSurrogates + kSurrogateRange) return {first, 2};
  if (first < kLowSurrogates && offset + 4 <= bytes.size()) {
    const char32_t low = unit(offset + 2) - kLowSurrogates;
    if (low < kSurrogateRange) {
      return {kSupplementary + (first - kHighSurrogates) * kSurrogateRange + low, 4};
    }
  }
  return {kReplacementCharacter, 2, false};
}

void appendUtf16(std::string& bytes, char32_t code, bool big) {
  const auto append = [&](char32_t unit) {
    bytes += static_cast<char>(big ? unit >> 8U : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8U);
  };
  if (code < kSupplementary) {
    append(code);
    return;
  }
  append(kHighSurrogates + (code - kSupplementary) / kSurrogateRange);
  append(kLowSurrogates + (code - kSupplementary) % kSurrogateRange);
}

char windows1252Byte(char32_t code) {
  if (code < 0x80 || (code >= 0xA0 && code <= 0xFF)) return static_cast<char>(code);
  const auto* found = std::ranges::find(kWindows1252, code);
  if (found == kWindows1252.end()) {
    throw ModelError(Code::UnreadableFile, {},
                     fmt::format("the character U+{:04X} cannot be saved in a Windows-1252 file",
                                 static_cast<std::uint32_t>(code)),
                     "save the file as UTF-8");
  }
  return static_cast<char>(0x80 + (found - kWindows1252.begin()));
}

}  // namespace

Encoding detectEncoding(std::string_view bytes) {
  if (bytes.starts_with("\xEF\xBB\xBF")) return Encoding::Utf8WithMark;
  if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16Little;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16Big;
  if (bytes.find('\0') != std::string_view::npos) {
    if (mostlyZero(bytes, 1)) return Encoding::Utf16Little;
    if (mostlyZero(bytes, 0)) return Encoding::Utf16Big;
  }
  return isUtf8(bytes) ? Encoding::Utf8 : Encoding::Windows1252;
}

std::size_t markLength(std::string_view bytes, Encoding encoding) {
  if (bytes.empty()) return 0;
  const Decoded first = decode(bytes, 0, encoding);
  return first.code == kByteOrderMark ? first.length : 0;
}

Decoded decode(std::string_view bytes, std::size_t offset, Encoding encoding) {
  switch (encoding) {
    case Encoding::Utf16Little:
    case Encoding::Utf16Big: return decodeUtf16(bytes, offset, encoding == Encoding::Utf16Big);
    case Encoding::Windows1252: {
      const auto byte = static_cast<unsigned char>(bytes[offset]);
      return {byte >= 0x80 && byte < 0xA0 ? kWindows1252[byte - 0x80] : char32_t{byte}};
    }
    default: return decodeUtf8(bytes, offset);
  }
}

void appendEncoded(std::string& bytes, char32_t code, Encoding encoding) {
  switch (encoding) {
    case Encoding::Utf16Little:
    case Encoding::Utf16Big: appendUtf16(bytes, code, encoding == Encoding::Utf16Big); break;
    case Encoding::Windows1252: bytes += windows1252Byte(code); break;
    default: appendUtf8(bytes, code);
  }
}

}  // namespace assay
