#pragma once

#include <algorithm>
#include <string_view>

// Headers and URIs are ASCII, whatever the locale.

namespace assay::lsp {

constexpr char lowerCase(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

constexpr bool isLetterOrDigit(char byte) {
  return (lowerCase(byte) >= 'a' && lowerCase(byte) <= 'z') || (byte >= '0' && byte <= '9');
}

/// `prefix` is in lower case.
constexpr bool startsInAnyCase(std::string_view text, std::string_view prefix) {
  return std::ranges::equal(text.substr(0, prefix.size()), prefix, {}, lowerCase);
}

}  // namespace assay::lsp
