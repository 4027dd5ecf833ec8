#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/result.hpp"

namespace assay {

/// Throws `ModelError` if it does not exist and cannot be made.
void makeFolder(const std::string& folder);

/// One side of an exhibit, with the name of its file but for the ending.
struct ExportedInstance {
  std::string stem;
  const Command* command = nullptr;
  Exhibit exhibit;
  const Instance* instance = nullptr;
};

std::vector<ExportedInstance> exportedInstances(const Result& result);

/// Saves each of those as Alloy XML in `folder`. Throws `ModelError` if a file cannot be written.
void exportInstances(const Result& result, const std::string& folder);

/// Saves the one selected command, for traces of any length, as a safety problem in AIGER. Throws
/// `ModelError`, `LimitError` or `Cancelled`.
void exportAiger(const Result& result, std::span<const Command* const> selected,
                 const std::string& path, const AnalysisOptions& options);

/// The same for a command of a static model, in DIMACS.
void exportCnf(const Result& result, std::span<const Command* const> selected,
               const std::string& path, const AnalysisOptions& options);

}  // namespace assay
