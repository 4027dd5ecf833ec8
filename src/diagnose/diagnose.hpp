#pragma once

#include <span>

#include "diagnose/context/input.hpp"
#include "diagnose/evidence/diagnosis.hpp"

namespace assay {

/// Diagnoses the commands that fail, with those that pass as evidence. When stopped it returns
/// what it knows so far.
Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options = {});

}  // namespace assay
