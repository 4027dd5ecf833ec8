#pragma once

#include <cstddef>
#include <map>
#include "driver/result.hpp"

namespace assay {

/// Evaluates `result.expression` in one exhibit of each command that has any: the one that `shown`
/// gives, or else the first. It may name their atoms, as `Node$0`, and the witnesses of the
/// command's variables. Its text is added to the sources.
void evaluateExpression(Result& result, const AnalysisOptions& options,
                        const std::map<const Command*, std::size_t>& shown = {});

/// Throws `ModelError` if no command has one.
void requireInstance(const Result& result);

}  // namespace assay
