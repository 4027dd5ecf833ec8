#pragma once

#include "diagnose/diagnose.hpp"
#include "trial/workbench.hpp"

namespace assay {

/// Diagnoses one failing command by the published method of FLACK (Zheng et al., ICSE 2021).
/// `diagnosis` is filled in as the work goes on, so it keeps what is known if that is cancelled.
void diagnoseAsPublished(Workbench& bench, const Roles& roles, std::size_t command,
                         const CommandResult& result, const DiagnoseOptions& options,
                         Diagnosis& diagnosis);

}  // namespace assay
