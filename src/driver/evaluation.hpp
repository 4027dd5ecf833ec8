#pragma once

#include "driver/result.hpp"

namespace assay {

/// Evaluates `result.expression` in the instances shown for each command. It may name their atoms,
/// as `Node$0`, and the witnesses of the command's variables. Its text is added to the sources.
void evaluateExpression(Result& result, const AnalysisOptions& options);

}  // namespace assay
