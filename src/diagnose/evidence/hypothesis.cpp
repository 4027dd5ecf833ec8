#include "diagnose/evidence/hypothesis.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

/// Whether the model had left open what this adds, so that few instances happen to obey it.
bool settlesWhatWasFree(Mistake mistake) {
  return mistake == Mistake::Frame || mistake == Mistake::Update || mistake == Mistake::Initial ||
         mistake == Mistake::Fairness || mistake == Mistake::Declaration;
}

}  // namespace

void setLoss(Hypothesis& hypothesis, double share) {
  Evidence& evidence = hypothesis.evidence;
  // The first good behaviour that is lost says the most.
  const double loss = std::sqrt(share);
  // What nothing called, no instance had any reason to obey.
  const bool isUncalled = evidence.has(Feature::Uncalled);
  evidence.set(Feature::Cripples,
               share > tuning::kCripplingLoss && !evidence.has(Feature::Slip) && !isUncalled);
  if (isUncalled || settlesWhatWasFree(hypothesis.mistake)) {
    evidence.set(Feature::LostFreedom, loss);
  } else {
    evidence.set(evidence.has(Feature::Slip) ? Feature::SlipLoss : Feature::Loss, loss);
  }
}

float lossOf(const Hypothesis& hypothesis) {
  const Evidence& evidence = hypothesis.evidence;
  return evidence[Feature::Loss] + evidence[Feature::SlipLoss] + evidence[Feature::LostFreedom];
}

bool needsConsent(const Hypothesis& hypothesis) {
  using enum Mistake;
  const Mistake kind = hypothesis.mistake;
  return kind == Fact || kind == Guard || kind == Condition || kind == Initial ||
         kind == Declaration || kind == Stutter || hypothesis.evidence.has(Feature::Deletion);
}

void confirm(Hypothesis& hypothesis) {
  hypothesis.isConfirmed = true;
  for (const Feature guess : {Feature::Lost, Feature::WeakensAssertion})
    hypothesis.evidence.set(guess, 0);
}

bool isAbsurd(const Hypothesis& hypothesis) {
  const Evidence& evidence = hypothesis.evidence;
  // A definition that equals its specification is meant to make the check trivial.
  if (evidence.has(Feature::Trivial) && !evidence.has(Feature::Specified)) return true;
  // A fact about what the actions change hides their mistake, unless it is a plain rule of form.
  if (evidence.has(Feature::Freezes) && !evidence.has(Feature::Usual)) return true;
  return std::ranges::any_of(std::array{Feature::Voids, Feature::Lost, Feature::Empties,
                                        Feature::Deletes, Feature::WeakensAssertion},
                             [&](Feature feature) { return evidence.has(feature); });
}

}  // namespace assay
