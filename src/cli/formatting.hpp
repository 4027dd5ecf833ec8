#pragma once

#include "cli/options.hpp"
#include "driver/result.hpp"

namespace assay {

/// `assay fmt`. Throws `ProgramError`.
Status runFormatter(const Invocation& invocation);

}  // namespace assay
