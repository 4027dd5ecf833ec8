#pragma once

#include "driver/result.hpp"

namespace assay {

/// Replaces every fix in `result` with a hint. Done here, and not in each view, none can leak one.
void withholdAnswers(Result& result);

}  // namespace assay
