#pragma once

#include "locate/locate.hpp"
#include "locate/trials.hpp"

namespace assay {

/// Diagnoses one failing command by the published method of FLACK (Zheng et al., ICSE 2021).
/// `diagnosis` is filled in as the work goes on, so it keeps what is known if that is cancelled.
void diagnoseAsPublished(Trials& trials, std::size_t command, const CommandResult& result,
                         const LocateOptions& options, Diagnosis& diagnosis);

}  // namespace assay
