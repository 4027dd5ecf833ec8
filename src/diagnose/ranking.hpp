#pragma once

#include <deque>
#include <vector>

#include "diagnose/search.hpp"

namespace assay {

/// The hypotheses about one place.
struct Explanation {
  struct Member {
    const Hypothesis* hypothesis = nullptr;
    double chance = 0;
  };
  /// Likeliest first.
  std::vector<Member> members;
  /// The chance that the mistake is here, and that of the likeliest correction.
  double confidence = 0;
  double corrected = 0;
  /// That of the likeliest correction at any other place.
  double rival = 0;

  /// The likeliest that has a correction; null if none has.
  [[nodiscard]] const Hypothesis* bestCorrected() const;
  /// Whether that correction is likely enough to be called the answer.
  [[nodiscard]] bool isConvincing() const;
  /// Whether it is likely enough to be shown as an alternative.
  [[nodiscard]] bool isCredible() const;
  /// The hypothesis that it is told by.
  [[nodiscard]] const Hypothesis& lead() const;
};

/// The hypotheses of a search, those without a correction included, by their chances.
class Ranking {
 public:
  /// The search must outlive it, and propose no more.
  explicit Ranking(MistakeSearch& search);

  /// Best first.
  [[nodiscard]] const std::vector<Explanation>& explanations() const { return explanations_; }
  /// The correction of the first explanation, if that is convincing; otherwise null.
  [[nodiscard]] const Hypothesis* answer() const;

  /// Ranks again without a hypothesis that has turned out false.
  void reject(const Hypothesis* hypothesis);

 private:
  void markRunnersUp();
  void rank();

  const MistakeSearch& search_;
  std::deque<Hypothesis> open_;
  std::vector<Hypothesis*> standing_;
  std::vector<Explanation> explanations_;
};

/// The correction as text.
Fix textOf(const Sites& sites, const Correction& correction);

/// The ranking as a report shows it. The first few get concrete values, unless that is cancelled.
void listSuspects(MistakeSearch& search, const Ranking& ranking, std::vector<Suspect>& suspects);

}  // namespace assay
