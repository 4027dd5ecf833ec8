#pragma once

#include <vector>

#include "source/source_file.hpp"

namespace assay {

/// The same change as edits of only the tokens that differ, in source order and with a token
/// between any two. Every comment of the old text is kept, and so is every line break that still
/// has a place. Whatever replaces or deletes a user's text passes through here.
std::vector<TextEdit> narrowed(const SourceFile& file, const TextEdit& edit);

}  // namespace assay
