#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "diagnose/evidence/evidence.hpp"
#include "flack/pairs.hpp"
#include "query/verifier.hpp"

namespace assay {

struct DiagnoseOptions {
  AnalysisOptions analysis;
  PairOptions pairing;
  /// Names of signals to switch off, to measure what each adds.
  std::vector<std::string> withoutSignals;
  /// The model's warnings, of which one may explain a failure.
  std::vector<Diagnostic> warnings;
  /// Each undoes the changes of one paragraph since the commands last passed.
  std::vector<std::vector<TextEdit>> reversals;
  /// How many fixes to verify. With none, only the first suspect gets one, if that is quick.
  unsigned maxFixes = 0;
  bool listHypotheses = false;
  /// Also find the next question for the author.
  bool asks = false;
  /// Spare the proof of a fix for as long as there is a question to ask.
  bool fixesOnlyAtEnd = false;
  /// When the search for hypotheses has to end, so that there is time left to verify the best.
  std::optional<Stop> hurry;
  /// Told now and then what is being done.
  std::function<void(const std::string&)> progress;
};

/// What every search for one model's mistakes starts from. Threads may share it.
struct DiagnosisInput {
  const Sites& sites;
  const Roles& roles;
  std::span<const CommandResult> results;
  const DiagnoseOptions& options;
  Signals signals;

  /// Its position among the results, by which a workbench knows it.
  [[nodiscard]] std::size_t positionOf(const Command& command) const;
};

/// The solvers and samples of one thread. There are always two, however many cores there are, so
/// that the result is the same on every machine.
struct Lane {
  Lane(const DiagnosisInput& input, SearchRange range);

  Workbench bench;
  Verifier verifier;
};

struct Lanes {
  Lanes(const DiagnosisInput& input, SearchRange range)
      : first(input, range), second(input, range) {}

  Lane first;
  Lane second;

  /// Runs both, side by side if there are two jobs, and otherwise `one` first.
  void together(FunctionRef<void()> one, FunctionRef<void()> other) const;
};

}  // namespace assay
