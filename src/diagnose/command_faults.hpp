#pragma once

#include <span>
#include <vector>

#include "diagnose/inquiry.hpp"

namespace assay {

/// What is wrong with the command itself rather than with the model: a scope too small for an
/// instance, integers too narrow for the arithmetic, or an assertion that nothing can satisfy.
/// Adds to the findings of the failure's diagnosis.
std::vector<Suspect> blameCommand(Workbench& bench, Failure& failure);

/// Warnings for the checks that pass only because the facts have no instance.
std::vector<Diagnostic> vacuityWarnings(Workbench& bench, std::span<const CommandResult> results);

}  // namespace assay
