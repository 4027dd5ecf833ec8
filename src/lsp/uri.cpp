#include "lsp/uri.hpp"

#include <charconv>
#include <optional>

#include "lsp/ascii.hpp"

namespace assay::lsp {
namespace {

constexpr int kHexBase = 16;

std::string percentEncoded(std::string_view text, std::string_view kept) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string encoded;
  for (const char byte : text) {
    if (isLetterOrDigit(byte) || kept.find(byte) != std::string_view::npos) {
      encoded += byte;
    } else {
      const auto value = static_cast<unsigned char>(byte);
      encoded += {'%', kDigits[value / kHexBase], kDigits[value % kHexBase]};
    }
  }
  return encoded;
}

/// A `%` that starts no escape stands for itself.
std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned char value = 0;
    const bool escaped =
        text[i] == '%' && i + 2 < text.size() &&
        std::from_chars(&text[i + 1], text.data() + i + 3, value, kHexBase).ptr == &text[i + 2] + 1;
    decoded += escaped ? static_cast<char>(value) : text[i];
    if (escaped) i += 2;
  }
  return decoded;
}

std::optional<std::string> localPath(std::string_view uri) {
  for (const std::string_view prefix : {"file://localhost/", "file:///", "file:/"}) {
    if (!startsInAnyCase(uri, prefix)) continue;
    std::string path = percentDecoded(uri.substr(prefix.size() - 1));
    if (path.starts_with("//") || path.find('\0') != std::string::npos) break;
    return path;
  }
  return std::nullopt;
}

}  // namespace

std::string pathOfUri(std::string_view uri) {
  if (std::optional<std::string> path = localPath(uri)) return *path;
  return "/dev/null/buffer-" + percentEncoded(uri, "-._~");
}

std::string uriOfPath(std::string_view path) { return "file://" + percentEncoded(path, "-._~/"); }

}  // namespace assay::lsp
