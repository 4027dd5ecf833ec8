#pragma once

#include <string>
#include <string_view>

namespace assay::lsp {

/// The path of a local `file:` URI. Any other, such as that of a buffer that was never saved, gets
/// a path of its own at which and beside which no file can exist.
std::string pathOfUri(std::string_view uri);

/// `path` is absolute.
std::string uriOfPath(std::string_view path);

}  // namespace assay::lsp
