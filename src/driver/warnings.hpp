#pragma once

#include <set>
#include <span>
#include <string>
#include <vector>

#include "lint/lint.hpp"
#include "resolve/load.hpp"

namespace assay {

/// Throws `ModelError`, with the closest spelling, if there is no such code.
Code requireCode(std::string_view name);

/// Which warnings are left out, and which count as errors.
struct WarningPolicy {
  std::set<Code> allowed;
  std::set<Code> denied;

  /// Each name is a warning's code, or `warnings` for all that the other list does not name. Throws
  /// `ModelError` for any other name, and for one that is in both lists.
  static WarningPolicy of(std::span<const std::string> allow, std::span<const std::string> deny);
  void apply(std::vector<Diagnostic>& diagnostics) const;
  bool operator==(const WarningPolicy&) const = default;
};

/// In the order of the text, with their reasons, and without those that are allowed in place.
std::vector<Diagnostic> warningsOf(const Model& model, BehaviourWarnings found);

/// So that a warning that there was no time for does not look like the absence of one.
Diagnostic noteOnOpenQuestions(std::vector<std::string> questions, bool isAudit);

/// `loadModel` for a user to see: with the warnings that the text gives cause for, and, if
/// `suggest` is set, with a correction for each error that has a likely one.
LoadResult loadAndLint(const std::string& path, const LoadOptions& options, bool suggest = true);

}  // namespace assay
