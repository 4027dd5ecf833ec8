#pragma once

#include <span>

#include "analyze/check.hpp"
#include "exchange/instance_xml.hpp"

namespace assay {

/// The failure of the selected command that `imported` is a counterexample of, with that instance
/// in the command's universe. The command named in the file is tried first. Throws `ModelError`,
/// naming the cause, if it breaks a fact or a scope or is a counterexample of none.
CommandResult acceptCounterexample(const Model& model, std::span<const Command* const> selected,
                                   const ImportedInstance& imported,
                                   const AnalysisOptions& options);

}  // namespace assay
