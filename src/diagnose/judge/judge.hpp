#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "diagnose/context/context.hpp"
#include "diagnose/evidence/hypothesis.hpp"
#include "diagnose/judge/forecast.hpp"
#include "query/side_effects.hpp"

namespace assay {

/// Tries the hypotheses that generators propose, on one lane, and keeps those that stand.
class Judge {
 public:
  /// `behaviours` may be those of another lane.
  Judge(const SearchContext& known, Lane& lane, const GoodBehaviours& behaviours);

  /// Keeps the hypothesis if its correction, which is a `TreeEdit`, makes the commands pass and is
  /// not ruled out by its side effects. Those are added to the evidence.
  bool propose(Hypothesis hypothesis);
  /// Keeps one without a correction, or whose correction was judged as text. Returns false if the
  /// correction contradicts an answer.
  bool accept(Hypothesis hypothesis);
  /// The logarithm of the chance of the author's answers, if the hypothesis is right; with null, if
  /// none is.
  double likelihoodOfAnswers(const Hypothesis* hypothesis);
  /// False if no correction of the kind and at the place of this one could agree with them all.
  bool couldExplainAnswers(const Hypothesis& open);
  /// Whether the failing commands pass in the variant, as far as a small budget shows.
  Judgement judgeFailures(const Variant& variant);
  /// The same for a model whose text was edited, and for the commands that pass too. Absent if one
  /// fails or a failing one is left open; otherwise whether all were proved.
  std::optional<bool> judgeEdited(EditedModel& edited);

  [[nodiscard]] double promiseOf(const Evidence& evidence) const {
    return context.input.signals.promiseOf(evidence);
  }
  /// Whether a hypothesis with this evidence could still rival the best. The further it is behind,
  /// the sooner the search for its kind gives up on it.
  [[nodiscard]] bool isWorthTrying(const Evidence& evidence) const;
  /// Notes a hypothesis that a budget has kept from being tried.
  void leaveUntried(const Evidence& evidence);
  /// The sum of the odds that they had beforehand.
  [[nodiscard]] double untried() const { return untried_; }
  /// Restarts the patience, for another kind of hypothesis.
  void beginKind() { waitingSince_ = bench.work(); }
  /// The best scores so far.
  struct Records {
    double any = 0;
    double slip = 0;
  };
  /// Leaves both its own and the shared ones at the higher of the two.
  void exchange(Records& shared);

  struct Counterexample {
    Sample* sample = nullptr;
    std::size_t command = 0;
  };
  /// Those in the principal failure's scope: its small ones, and the last to refute a correction.
  std::vector<Counterexample> counterexamples();
  /// Those of them that no "no" of the author's rules out.
  std::vector<Counterexample> counterexamplesLeftByAnswers();
  /// How many different ones have refuted a correction so far.
  [[nodiscard]] std::size_t counterexampleCount() const { return refuters_.size(); }

  const SearchContext& context;
  const Model& model;
  const Roles& roles;
  Workbench& bench;
  Verifier& verifier;
  GoodBehaviours good;
  std::deque<Hypothesis> hypotheses;
  /// Additions that remove only some counterexamples. They may be part of what is missing.
  std::vector<Hypothesis> partial;

 private:
  /// Estimates its loss as well.
  bool survivesSamples(Hypothesis& slip, const Variant& variant);
  bool addSideEffects(Hypothesis& hypothesis, const Variant& variant);
  void applyAnswers(Hypothesis& corrected);
  bool keep(Hypothesis hypothesis);
  void raiseBest(double score);
  /// By its position among the answers.
  double chanceOfAnswer(std::size_t at, const Hypothesis* hypothesis);

  std::vector<Forecast> answers_;
  std::set<const Sample*> refuters_;
  Records best_;
  double untried_ = 0;
  /// The work when the present kind began, or the best was found, whichever is later.
  std::uint64_t waitingSince_ = 0;
  /// How much more may go by before a hypothesis as good as the best is given up.
  std::optional<std::uint64_t> patience_;
};

}  // namespace assay
