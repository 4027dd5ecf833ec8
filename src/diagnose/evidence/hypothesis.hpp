#pragma once

#include <optional>

#include "diagnose/evidence/diagnosis.hpp"
#include "edit/correction.hpp"

namespace assay {

/// A kind of mistake, a place, the evidence for it and, where one was found, its correction.
struct Hypothesis {
  Mistake mistake = Mistake::Expression;
  Span span;
  /// Null unless it is about an expression.
  const SourcePlace* place = nullptr;
  Rationale rationale;
  Evidence evidence;
  std::optional<Correction> correction;
  /// Another whose correction means the same, and whose confidence this one adds to.
  const Hypothesis* sameAs = nullptr;
  /// The correction has failed its proof, or contradicts an answer, and is never offered.
  bool isRefuted = false;
  /// The correction forbids only what the author's answers do.
  bool isConfirmed = false;

  [[nodiscard]] bool isCorrected() const { return correction && !isRefuted; }
  /// Null unless its correction is one.
  [[nodiscard]] const TreeEdit* tree() const {
    return correction ? std::get_if<TreeEdit>(&*correction) : nullptr;
  }
  /// The first change of an expression in its correction; null if there is none.
  [[nodiscard]] const Mutation* mutation() const {
    return tree() != nullptr && !tree()->mutations.empty() ? &tree()->mutations.front() : nullptr;
  }
};

/// Records the share of the good behaviours that its correction loses.
void setLoss(Hypothesis& hypothesis, double share);
float lossOf(const Hypothesis& hypothesis);

/// Whether its correction makes or gives up a rule of the domain, of which the text alone never
/// makes one sure.
bool needsConsent(const Hypothesis& hypothesis);
/// The author has agreed to all that its correction forbids, which is then not absurd.
void confirm(Hypothesis& hypothesis);
/// Whether its correction passes by making something say nothing, or by hiding the mistake. It is
/// then never shown.
bool isAbsurd(const Hypothesis& hypothesis);

}  // namespace assay
