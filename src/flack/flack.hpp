#pragma once

#include "flack/findings.hpp"

namespace assay {

/// Ranks the places of one failing command by the published method of FLACK (Zheng et al., ICSE
/// 2021). `findings` is filled in as the work goes on, so it keeps what is known if that is
/// cancelled.
void rankAsPublished(Workbench& bench, const Roles& roles, std::size_t command,
                     const CommandResult& result, const Places& places, const PairOptions& options,
                     PublishedFindings& findings);

}  // namespace assay
