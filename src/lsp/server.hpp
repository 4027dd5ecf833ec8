#pragma once

#include <optional>

#include "support/stop.hpp"

namespace assay::lsp {

/// Speaks the Language Server Protocol on two file descriptors until the editor says `exit` or
/// goes away, or `stop` is requested. Returns the exit status: 0 if it asked for `shutdown` first,
/// and otherwise 1.
int serve(int input, int output, std::optional<int> editorProcess, const Stop& stop);

}  // namespace assay::lsp
