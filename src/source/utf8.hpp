#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace assay {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

/// A character and the number of bytes that it was read from.
struct Decoded {
  char32_t code = 0;
  unsigned length = 1;
  bool valid = true;
};

/// The character that starts at `offset`. A malformed one is `kReplacementCharacter`, one byte
/// long.
Decoded decodeUtf8(std::string_view text, std::size_t offset);

void appendUtf8(std::string& text, char32_t code);

}  // namespace assay
