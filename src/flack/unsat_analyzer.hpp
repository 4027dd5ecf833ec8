#pragma once

#include "flack/findings.hpp"
#include "query/places.hpp"
#include "query/workbench.hpp"

namespace assay {

/// Blames the statements that leave no instance to satisfy the assertion, or to run the command.
void analyzeUnsatCore(Workbench& bench, std::size_t command, const Places& places,
                      PublishedFindings& findings);

}  // namespace assay
