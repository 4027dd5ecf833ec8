#pragma once

#include "cli/options.hpp"
#include "driver/result.hpp"

namespace assay {

/// Whether `assay debug` has a person to talk to. Otherwise it prints one report.
bool canConverse(const Invocation& invocation);

/// Explains the failure, asks until one correction convinces, and offers to write it.
Status runDialogue(const Invocation& invocation);

}  // namespace assay
