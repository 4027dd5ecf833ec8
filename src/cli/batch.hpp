#pragma once

#include "cli/options.hpp"
#include "driver/result.hpp"

namespace assay {

/// Analyzes the models in parallel and prints each report as soon as those before it are printed.
/// Only text is kept meanwhile, so memory does not grow with their number. Throws `ProgramError`.
Status runBatch(const Invocation& invocation);

}  // namespace assay
