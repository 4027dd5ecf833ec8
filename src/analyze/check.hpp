#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "analyze/model_finder.hpp"
#include "encode/shortcuts.hpp"
#include "source/diagnostic.hpp"

namespace assay {

struct CommandResult;

struct AnalysisOptions {
  Semantics semantics;
  unsigned jobs = 1;
  Stop stop;
  /// Gives up early on `1.. steps`, and does not ask ABC.
  bool briefProofs = false;
  Shortcuts shortcuts = Shortcuts::On;
  /// Told what is being done, from any thread.
  std::function<void(const std::string&)> progress;
  /// Told each result of `checkCommands` as it is reached, from any thread.
  std::function<void(const CommandResult&)> onVerdict;
};

struct CommandResult {
  const Command* command = nullptr;
  Verdict verdict = Verdict::Unknown;
  /// The instance or counterexample, if the verdict is `Sat`.
  std::optional<Instance> instance;
  /// An error for `Error`, and a warning with the reason for `Unknown`.
  std::vector<Diagnostic> diagnostics;
  /// The verdict holds for traces of any length.
  bool complete = false;
  /// The earlier link of a chain that the verdict and the instance are of, if they are of one.
  const Command* brokenAt = nullptr;
  /// The one that the verdict is for; a growing scope has several.
  Scope scope;
  /// The instance has few atoms, and the search for a shorter trace with more was given up.
  bool mayHaveShorter = false;
  /// Whether a search without shortcuts has also found no instance. Absent if none was asked for.
  std::optional<bool> confirmed;

  /// The command that the verdict and the instance are of.
  [[nodiscard]] const Command& executed() const {
    return brokenAt != nullptr ? *brokenAt : *command;
  }

  [[nodiscard]] bool decided() const {
    return verdict == Verdict::Sat || verdict == Verdict::Unsat;
  }
  [[nodiscard]] bool asExpected() const {
    return decided() && (verdict == Verdict::Sat) == command->expectsInstance();
  }
  [[nodiscard]] bool unconfirmed() const { return !confirmed.value_or(true); }
  [[nodiscard]] bool failed() const { return decided() && !asExpected(); }
};

/// Executes the commands, giving a result for each in the same order. Never throws: errors, limits
/// and cancellation become verdicts.
std::vector<CommandResult> checkCommands(const Model& model,
                                         std::span<const Command* const> commands,
                                         const AnalysisOptions& options = {});

}  // namespace assay
