#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyze/check.hpp"
#include "diagnose/diagnosis.hpp"
#include "edit/trust.hpp"

namespace assay {

enum class Method : std::uint8_t { Default, Flack };

struct DiagnoseOptions {
  AnalysisOptions analysis;
  Method method = Method::Default;
  /// Absent: at most five, and fewer once the ranking has settled.
  std::optional<unsigned> pairs;
  /// Explain each failing command's `CommandResult::instance` and search for no other. It lies in
  /// the universe of the command's scope; see `ModelFinder::adopt`.
  bool givenCounterexample = false;
  /// Each command's instance has been shown, and so is the counterexample of its first pair.
  bool startsFromFound = false;
  /// Names of signals to switch off, to measure what each adds.
  std::vector<std::string> withoutSignals;
  /// The model's warnings, of which one may explain a failure.
  std::vector<Diagnostic> warnings;
  /// Each undoes the changes of one paragraph since the commands last passed.
  std::vector<std::vector<TextEdit>> reversals;
  /// How many fixes to verify. With none, only the first suspect gets one, if that is quick.
  unsigned maxFixes = 0;
  bool listHypotheses = false;
  /// When the search for hypotheses has to end, so that there is time left to verify the best.
  std::optional<Stop> hurry;
  /// Told now and then what is being done.
  std::function<void(const std::string&)> progress;
};

/// Diagnoses the commands that fail, with those that pass as evidence. When stopped it returns
/// what it knows so far.
Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options = {});

}  // namespace assay
