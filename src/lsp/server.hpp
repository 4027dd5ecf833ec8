#pragma once

#include <optional>

namespace assay::lsp {

/// Speaks the Language Server Protocol on two file descriptors until the editor says `exit` or
/// goes away. Returns the exit status: 0 if it asked for `shutdown` first, and otherwise 1.
int serve(int input, int output, std::optional<int> editorProcess);

}  // namespace assay::lsp
