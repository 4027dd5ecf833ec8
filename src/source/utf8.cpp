#include "source/utf8.hpp"

#include <array>
#include <bit>

namespace assay {

Decoded decodeUtf8(std::string_view text, std::size_t offset) {
  constexpr Decoded kMalformed{kReplacementCharacter, 1, false};
  constexpr std::array<char32_t, 5> kLeastOfLength{0, 0, 0x80, 0x800, 0x10000};

  const auto lead = static_cast<unsigned char>(text[offset]);
  if (lead < 0x80) return {lead};
  const auto length = static_cast<unsigned>(std::countl_one(lead));
  if (length < 2 || length > 4 || offset + length > text.size()) return kMalformed;

  char32_t code = lead & (0x7FU >> length);
  for (unsigned i = 1; i < length; ++i) {
    const auto byte = static_cast<unsigned char>(text[offset + i]);
    if ((byte & 0xC0U) != 0x80) return kMalformed;
    code = code << 6U | (byte & 0x3FU);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kLeastOfLength[length] || code > 0x10FFFF || surrogate) return kMalformed;
  return {code, length};
}

void appendUtf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  unsigned trailing = 1;
  if (code >= 0x800) ++trailing;
  if (code >= 0x10000) ++trailing;
  text += static_cast<char>((0xFF80U >> trailing) | code >> (6 * trailing));
  while (trailing-- > 0) text += static_cast<char>(0x80U | (code >> (6 * trailing) & 0x3FU));
}

}  // namespace assay
