#pragma once

#include "cli/options.hpp"
#include "driver/result.hpp"

namespace assay {

/// `assay eval MODEL`: executes the commands once, and then answers each line of standard input.
Status runEvaluatorLoop(const Invocation& invocation);

}  // namespace assay
