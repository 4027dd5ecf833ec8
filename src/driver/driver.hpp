#pragma once

#include "driver/request.hpp"
#include "driver/result.hpp"
#include "resolve/load.hpp"

namespace assay {

/// Loads the model and carries out the request. Never throws: errors become diagnostics, and work
/// that is stopped gives what was known by then. Call it on a deep stack; see `withDeepStack`.
Result execute(const Request& request);

/// The same for a model that is already loaded. The request's overlays and dialect are not read.
Result execute(const Request& request, const LoadResult& loaded);

/// What `Task::Fix` would give, from a result that has its `session`. Of the request, only the
/// limits count.
Result searchFixes(const Request& request, Result located);

}  // namespace assay
