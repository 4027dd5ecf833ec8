#pragma once

#include <vector>

#include "model/model.hpp"

namespace assay::compare {

/// For each paragraph of the main file that was changed, added or removed since `before`, the edits
/// of `now` that undo that. Layout, comments and order are no changes, and commands that came or
/// went stay as they are.
std::vector<std::vector<TextEdit>> reversalsOf(const Model& before, const Model& now);

}  // namespace assay::compare
