#pragma once

#include <memory>
#include <span>

#include "diagnose/context/input.hpp"
#include "diagnose/evidence/diagnosis.hpp"

namespace assay {

/// The diagnosis of one model's failing commands. It keeps its solvers, samples and hypotheses, so
/// that a later search for fixes goes on from them. The model must outlive it.
class DiagnosisSession {
 public:
  /// The commands that pass are evidence.
  DiagnosisSession(const Model& model, std::span<const CommandResult> results, Trust trust,
                   DiagnoseOptions options);
  DiagnosisSession(const DiagnosisSession&) = delete;
  DiagnosisSession& operator=(const DiagnosisSession&) = delete;
  ~DiagnosisSession();

  /// Call it once, and first. When stopped it returns what it knows so far.
  Localization diagnose();
  /// The same diagnosis with up to `most` fixes. It must not have been stopped before.
  Localization searchFixes(unsigned most, const Stop& stop);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// For a caller that asks only once.
Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options = {});

}  // namespace assay
