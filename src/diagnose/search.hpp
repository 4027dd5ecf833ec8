#pragma once

#include <deque>
#include <map>
#include <optional>
#include <vector>

#include "diagnose/failure.hpp"
#include "trial/side_effects.hpp"

namespace assay {

/// A kind of mistake, a place, the evidence for it and, where one was found, its correction.
struct Hypothesis {
  Mistake mistake = Mistake::Expression;
  Span span;
  /// Null unless it is about an expression.
  const SourcePlace* place = nullptr;
  Grounds grounds;
  std::optional<Correction> correction;
};

/// Records the share of the good behaviours that its correction loses.
void setLoss(Hypothesis& hypothesis, double share);
float lossOf(const Hypothesis& hypothesis);

/// A place that may be blamed, with what speaks against it whatever the mistake.
struct Lead {
  const SourcePlace* place = nullptr;
  /// Whether one edit here might remove all the failures.
  bool sufficient = true;
  Evidence evidence;
  std::string_view oddity;
  const Diagnostic* warning = nullptr;
};

/// What every search for a model's mistakes works with.
struct Tools {
  Workbench& bench;
  const Roles& roles;
  Verifier& verifier;
  std::span<const CommandResult> results;
  const DiagnoseOptions& options;
  Signals signals;
};

/// The search for one mistake that explains some of the failing commands. Each file of
/// `hypotheses/` proposes those of one kind.
class MistakeSearch {
 public:
  MistakeSearch(const Tools& shared, std::vector<Failure*> explained);

  /// If this is cancelled, the hypotheses found until then remain.
  void run();

  /// Keeps the hypothesis if its correction, if it has one, makes the commands pass and is not
  /// ruled out by its side effects, which are added to the evidence.
  bool propose(Hypothesis hypothesis);
  /// The same for a correction that was judged as text, with its evidence complete.
  void accept(Hypothesis hypothesis);
  /// Whether the failing commands pass in the variant, as far as a small budget shows.
  Judgement judgeFailures(const Variant& variant);
  /// The same for a model whose text was edited, and for the commands that pass too. Absent if one
  /// fails or a failing one is left open; otherwise whether all were proved.
  std::optional<bool> judgeEdited(EditedModel& edited);

  /// Adds to its evidence if its place holds such an edit as `changed` has, or lies within one.
  void markIfChanged(Hypothesis& hypothesis) const;

  /// Whether a hypothesis with this evidence could still rival the best. The further it is behind,
  /// the sooner the search for its kind gives up on it.
  [[nodiscard]] bool isWorthTrying(const Evidence& evidence) const;
  [[nodiscard]] double weigh(const Evidence& evidence) const {
    return tools.signals.weigh(evidence);
  }

  /// The failure in whose scope instances are drawn: the first with a counterexample, or the first.
  [[nodiscard]] Failure& principal() const { return *failures.front(); }
  [[nodiscard]] bool allHaveCounterexamples() const;
  /// Whether stricter facts could be the cure.
  [[nodiscard]] bool mayLackFacts() const {
    return allHaveCounterexamples() && opposingRun == nullptr;
  }
  /// The failing commands and then those that pass: all that a correction answers for.
  [[nodiscard]] const std::vector<std::size_t>& commands() const { return commands_; }

  struct Counterexample {
    Sample* sample = nullptr;
    std::size_t command = 0;
  };
  /// Those in the principal failure's scope: its small ones, and the last to refute a correction.
  std::vector<Counterexample> counterexamples();

  /// How many different ones have refuted a correction so far.
  [[nodiscard]] std::size_t counterexampleCount() const { return refuters_.size(); }

  /// Null for a place that is trusted or that no failing command reaches.
  Lead* leadAt(Span span);

  const Tools& tools;
  Workbench& bench;
  const Model& model;
  const std::vector<Failure*> failures;
  /// Each after the place around it.
  std::vector<Lead> leads;
  /// The relations that the failing commands speak of.
  RelationSet topic;
  /// The edits since the commands last passed that make them fail.
  std::vector<Span> changed;
  /// A `run` whose every instance violates the assertion, so that no further fact can help.
  const Command* opposingRun = nullptr;
  /// What `firstStepTooLate` has found, by counterexample and command.
  std::map<std::pair<const Sample*, std::size_t>, std::size_t> lateSteps;
  std::optional<GoodBehaviours> good;
  std::deque<Hypothesis> hypotheses;

 private:
  void gatherLeads();
  void compareLosses();
  void describeRole(Lead& lead) const;
  [[nodiscard]] std::vector<Claim> wanted() const;
  /// Estimates its loss as well.
  bool survivesSamples(Hypothesis& slip, const Variant& variant);
  bool addSideEffects(Hypothesis& hypothesis, const Variant& variant);

  WiderScope wider_;
  std::vector<std::size_t> commands_;
  std::map<Span, std::size_t> positions_;
  std::set<const Sample*> refuters_;
  double best_ = 0;
  double bestSlip_ = 0;
  /// The work when the present kind began, or the best was found, whichever is later.
  std::uint64_t waitingSince_ = 0;
  /// How much more may go by before a hypothesis as good as the best is given up.
  std::optional<std::uint64_t> patience_;
};

}  // namespace assay
