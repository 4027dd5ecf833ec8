#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "diagnose/diagnosis.hpp"
#include "edit/fix.hpp"
#include "edit/trust.hpp"

namespace assay {

struct RepairOptions {
  /// Its `stop` carries the time budget.
  AnalysisOptions analysis;
  unsigned maxFixes = 3;
  /// Told now and then what the search is doing. Called from one thread at a time.
  std::function<void(const std::string&)> progress;
};

/// A command that no fix can be shown to satisfy, or null: no search over `1.. steps` proves that
/// there is no trace.
const Command* unverifiableCommand(const Model& model, std::span<const CommandResult> results);

/// Verified fixes, best first, after which every command of `results` behaves as expected. When
/// stopped it returns those found so far.
std::vector<Fix> repair(const Model& model, std::span<const CommandResult> results,
                        const Localization& localization, const Trust& trust,
                        const RepairOptions& options = {});

}  // namespace assay
