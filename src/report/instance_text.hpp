#pragma once

#include <string_view>

#include "report/comparison.hpp"
#include "report/terminal.hpp"

namespace assay {

/// A table with a column for each instance, in which the tuples that only one has are marked.
/// After a trace's first step it lists only what changes. `heading` names the first instance.
void writeComparison(Console& console, const InstanceComparison& comparison,
                     std::string_view heading);

/// The same for the values of an expression.
void writeEvaluation(Console& console, const Model& model, const Exhibit& exhibit,
                     const Evaluation& evaluation);

}  // namespace assay
