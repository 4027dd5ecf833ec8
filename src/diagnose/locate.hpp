#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "analyze/check.hpp"
#include "diagnose/diagnosis.hpp"
#include "edit/trust.hpp"

namespace assay {

enum class Method : std::uint8_t { Default, Flack };

struct LocateOptions {
  AnalysisOptions analysis;
  Method method = Method::Default;
  /// Absent: at most five, and fewer once the ranking has settled.
  std::optional<unsigned> pairs;
  /// Explain each failing command's `CommandResult::instance` and search for no other. It lies in
  /// the universe of the command's scope; see `ModelFinder::adopt`.
  bool givenCounterexample = false;
  /// Names of signals to switch off, to measure what each adds.
  std::vector<std::string> withoutSignals;
};

/// Diagnoses the commands that fail, with those that pass as evidence. When stopped it returns
/// what it knows so far.
Localization locate(const Model& model, std::span<const CommandResult> results, const Trust& trust,
                    const LocateOptions& options = {});

}  // namespace assay
