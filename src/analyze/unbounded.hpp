#pragma once

#include <span>

#include "analyze/check.hpp"

namespace assay {

/// Decides the claims, the sought one last, for traces of any length. An instance is a shortest
/// one. Throws `LimitError` with the cause if they are left undecided, and `Cancelled`.
Outcome decideUnbounded(const Model& model, const Command& command, Scope scope,
                        const AnalysisOptions& options);

}  // namespace assay
