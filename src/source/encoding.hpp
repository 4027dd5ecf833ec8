#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "source/source_file.hpp"
#include "source/utf8.hpp"

namespace assay {

/// Goes by the byte-order mark, then by the zero bytes of UTF-16. What is not mostly UTF-8 is taken
/// for Windows-1252.
Encoding detectEncoding(std::string_view bytes);

/// The length of the byte-order mark that `bytes` start with, or 0.
std::size_t markLength(std::string_view bytes, Encoding encoding);

Decoded decode(std::string_view bytes, std::size_t offset, Encoding encoding);

/// Throws `ModelError` if `encoding` has no such character.
void appendEncoded(std::string& bytes, char32_t code, Encoding encoding);

}  // namespace assay
