#pragma once

#include <deque>
#include <optional>
#include <vector>

#include "diagnose/evidence/ranking.hpp"
#include "diagnose/judge/judge.hpp"

namespace assay {

/// The search for one mistake that explains some of the failing commands, and its outcome.
class MistakeSearch {
 public:
  /// `prepare` runs on the first lane, and leaves the failures examined. If the search is
  /// cancelled, what it had found by then is ranked.
  MistakeSearch(const DiagnosisInput& input, Lanes& lanes, Brief brief,
                FunctionRef<void()> prepare);

  [[nodiscard]] const SearchContext& context() const { return *context_; }
  /// That of the first lane.
  [[nodiscard]] Judge& judge() { return *first_; }
  [[nodiscard]] const Ranking& ranking() const { return ranking_; }
  [[nodiscard]] const std::vector<Evidence>& unexplained() const { return unexplained_; }
  [[nodiscard]] bool wasCancelled() const { return cancelled_; }
  /// The correction of the first place, if that is credible; otherwise null.
  [[nodiscard]] const Hypothesis* answer() const;

  /// Ranks again, since the correction has failed its proof.
  void reject(const Hypothesis& hypothesis);

 private:
  void conclude();

  std::optional<SearchContext> context_;
  std::optional<Judge> first_;
  std::optional<Judge> second_;
  bool cancelled_ = false;
  std::deque<Hypothesis> hypotheses_;
  std::vector<Evidence> unexplained_;
  Ranking ranking_;
};

}  // namespace assay
