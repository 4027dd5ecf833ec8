#pragma once

#include <string>
#include <vector>

#include "audit/audit.hpp"

namespace assay {

/// The warnings that only an audit gives.
std::vector<Diagnostic> warningsOf(const Model& model, const audit::Audit& audit);

/// What it left undecided, each as a clause: "whether `leave` can fire".
std::vector<std::string> openQuestionsOf(const Model& model, const audit::Audit& audit);

/// "rests on `grant` (lines 4 and 5) and the declaration of `Key` (line 1)"
std::string clauseOf(const Model& model, const audit::Support& support);

/// "after `request[Client$0]`, at step 1, `no holder` is false"
std::string clauseOf(const Model& model, const audit::Scenario& scenario);

}  // namespace assay
