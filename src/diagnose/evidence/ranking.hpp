#pragma once

#include <deque>
#include <span>
#include <vector>

#include "diagnose/evidence/hypothesis.hpp"

namespace assay {

/// The hypotheses about one place.
struct RankedPlace {
  struct Member {
    const Hypothesis* hypothesis = nullptr;
    /// With the features that depend on its rivals.
    Evidence evidence;
    /// Its share of the odds, which is not calibrated, and the same without the author's answers.
    double chance = 0;
    double prior = 0;
  };
  /// Likeliest first.
  std::vector<Member> members;
  /// The chance that the mistake is here. For the likeliest place of a group, that of the group.
  double confidence = 0;
  /// Its share of the odds without the answers.
  double prior = 0;
  /// Equal for the places of one line, and for those whose corrections mean the same.
  std::size_t group = 0;
  /// The likeliest that has a correction; null if none has.
  const Hypothesis* corrected = nullptr;
  /// The chance that this correction means what the author's would, or goes part of the way.
  double merit = 0;

  /// Whether the correction is likely enough to be offered as the fix.
  [[nodiscard]] bool isConvincing() const;
  /// Whether it is likely enough to be shown as something to try.
  [[nodiscard]] bool isCredible() const;
  /// Whether the author's answers have agreed to all that the correction forbids.
  [[nodiscard]] bool isAgreed() const { return corrected != nullptr && corrected->isConfirmed; }
  /// The hypothesis by which a report describes the place.
  [[nodiscard]] const Hypothesis& shown() const;
};

struct Ranking {
  /// Best first.
  std::vector<RankedPlace> places;
};

/// `unexplained` are the measures of the ways in which none of the hypotheses may be right. The
/// first has the size of the model.
Ranking rank(const std::deque<Hypothesis>& hypotheses, std::span<const Evidence> unexplained,
             const Signals& signals, std::size_t answers);

}  // namespace assay
