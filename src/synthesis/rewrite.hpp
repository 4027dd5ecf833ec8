#pragma once

#include <functional>
#include <string>
#include <vector>

#include "synthesis/solutions.hpp"

namespace assay::synthesis {

/// Searches for a correction of the task's places that takes more than one small edit. When stopped
/// it returns what it has found by then. They are verified as text, and the best comes first.
/// `mayTakeLong` lets it go on for as long as there is time.
std::vector<TreeEdit> rewrite(const Task& task, Workbench& bench, Verifier& verifier,
                              Solutions::Acceptance accepts, bool mayTakeLong,
                              const std::function<void(const std::string&)>& progress);

}  // namespace assay::synthesis
