#pragma once

#include <vector>

#include "diagnose/inquiry.hpp"

namespace assay {

/// For the body of an action: edits that add a frame condition for what it leaves free. Their
/// side effects are not filled in.
std::vector<Remedy> frameConditions(Workbench& bench, const SourcePlace& place);

/// The parameters that the predicate whose body this is never mentions.
std::vector<const Variable*> ignoredParameters(const SourcePlace& place);

/// Whether the place is the body of a predicate that is empty or ignores a parameter.
bool isUnfinished(const SourcePlace& place);

}  // namespace assay
