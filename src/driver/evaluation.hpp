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

/// Puts the story of `result.expression` in the place of the explanations, for the first
/// command that has an instance. A tuple stands
/// for its being in the relations that have it, or with `asksWhyNot` in those that could and do
/// not.
void explainExpression(Result& result, bool asksWhyNot, const AnalysisOptions& options,
                       const std::map<const Command*, std::size_t>& shown);

/// Throws `ModelError` if no command has one.
void requireInstance(const Result& result);

}  // namespace assay
