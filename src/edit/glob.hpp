#pragma once

#include <string_view>

namespace assay {

/// Whether all of `text` matches `glob`, in which `*` is any run of characters and `?` any one.
bool matchesGlob(std::string_view glob, std::string_view text);

}  // namespace assay
