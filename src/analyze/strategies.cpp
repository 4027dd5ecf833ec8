#include "analyze/strategies.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "analyze/decider.hpp"
#include "analyze/paths.hpp"
#include "analyze/progress.hpp"
#include "analyze/race.hpp"
#include "analyze/small_scopes.hpp"
#include "model/junctions.hpp"
#include "prove/prover.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// For small scopes. Most checks have no counterexample, and a small one comes at once.
constexpr std::uint64_t kSmallInstance = 25'000'000;
constexpr std::uint64_t kSmallCounterexample = 3'000'000;
/// Most commands end within the first turn. Each later one adds half of the effort so far.
constexpr std::uint64_t kFirstTurn = 8'000'000;
/// Without it, a rival that is still loading its clauses would seem to be ahead.
constexpr std::uint64_t kEffortOfClause = 30;
/// On one thread, a second refutation mostly repeats the first.
constexpr unsigned kHandicapOfRefutation = 3;
constexpr std::uint64_t kFirstBoundedProof = 2'000'000;
constexpr std::uint64_t kLastBoundedProof = 1'000'000'000;
constexpr unsigned kProofGrowth = 6;
/// A proof takes several times the effort that it is given, and most bounded checks have none.
constexpr unsigned kHandicapOfProof = 20;

struct Question {
  const Model& model;
  const Command& command;
  const Scope& scope;
  const AnalysisOptions& options;
};

/// Looks for an instance of each goal in turn, on a solver of its own.
class Solving : public Strategy {
 public:
  Solving(const Question& question, std::vector<Claim> goals, Decider::Style style, Stop stop,
          bool reports)
      : question_(question),
        goals_(std::move(goals)),
        style_(style),
        stop_(std::move(stop)),
        reports_(reports) {}

  std::optional<Outcome> takeTurn() override {
    if (!decider_) start();
    Outcome outcome = decider_->spend(std::max(kFirstTurn, decider_->problem().effort() / 2));
    if (outcome.verdict != Verdict::Unsat || ++refuted_ == goals_.size()) return outcome;
    earlierEffort_ = effort();
    decider_.reset();
    return Outcome{};
  }

  [[nodiscard]] std::uint64_t effort() const override {
    if (!decider_) return earlierEffort_;
    return earlierEffort_ + decider_->problem().effort() +
           kEffortOfClause * decider_->problem().clauses();
  }

 private:
  void start() {
    std::vector<Claim> claims = constraintsOf(question_.model);
    claims.push_back(goals_[refuted_]);
    decider_ = std::make_unique<Decider>(question_.model, question_.scope, claims,
                                         question_.options.semantics, stop_, style_);
    if (reports_)
      decider_->observe(observerOf(question_.model, question_.command, question_.options));
  }

  const Question& question_;
  std::vector<Claim> goals_;
  Decider::Style style_;
  Stop stop_;
  bool reports_;
  std::size_t refuted_ = 0;
  std::uint64_t earlierEffort_ = 0;
  std::unique_ptr<Decider> decider_;
};

/// Where unrolling a trace is slow, a proof for every length may come sooner.
class Proving : public Strategy {
 public:
  Proving(const Question& question, Stop stop) : question_(question), stop_(std::move(stop)) {}

  std::optional<Outcome> takeTurn() override {
    // The first turn only takes its place in the order.
    if (effort_ > 0 && prover().proves(effort_))
      return Outcome{.verdict = Verdict::Unsat, .complete = true};
    effort_ = std::max(kFirstBoundedProof, effort_ * kProofGrowth);
    return effort_ < kLastBoundedProof ? std::optional(Outcome{}) : std::nullopt;
  }

  [[nodiscard]] std::uint64_t effort() const override { return effort_; }

 private:
  Prover& prover() {
    if (!prover_) {
      prover_.emplace(
          pathsOf(question_.model, question_.scope, claimsOf(question_.model, question_.command),
                  question_.options.semantics, stop_),
          stop_);
    }
    return *prover_;
  }

  const Question& question_;
  Stop stop_;
  std::uint64_t effort_ = 0;
  std::optional<Prover> prover_;
};

Entrant solving(const Question& question, const std::vector<Claim>& goals, Decider::Style style,
                unsigned handicap, bool reports = false) {
  return {[=, &question](const Stop& stop) {
            return std::make_unique<Solving>(question, goals, style, stop, reports);
          },
          handicap};
}

bool triesProof(const Question& question) {
  return question.model.hasVariableRelations && !question.command.expectsInstance();
}

Entrant rivalFor(const Question& question) {
  const Claim goal = goalOf(question.command);
  if (triesProof(question))
    return {[&question](const Stop& stop) { return std::make_unique<Proving>(question, stop); },
            kHandicapOfProof};
  if (question.command.expectsInstance())
    return solving(question, {goal}, {Solver::Aim::Solution, false}, 1);
  std::vector<Claim> alternatives;
  // An assertion fails if one of its statements does. Each then has witnesses that can be pinned.
  for (const Expr* part : partsOf(*goal.formula, goal.holds ? Op::Or : Op::And))
    alternatives.push_back({part, goal.holds});
  if (alternatives.size() > 1)
    return solving(question, alternatives, Decider::kUsual, kHandicapOfRefutation);
  return solving(question, {goal}, {Solver::Aim::Solution, true}, kHandicapOfRefutation);
}

Outcome raceInWholeScope(const Question& question, const std::function<unsigned()>& threads) {
  const Decider::Style style =
      question.command.expectsInstance() ? Decider::kUsual : Decider::kExpectingNone;
  const std::array entrants{solving(question, {goalOf(question.command)}, style, 1, true),
                            rivalFor(question)};
  return race(entrants, {threads, !triesProof(question)}, question.options.stop);
}

std::optional<Instance> smallInstanceOf(const Question& question) {
  std::uint64_t effort = question.command.expectsInstance() ? kSmallInstance : kSmallCounterexample;
  return findInSmallScopes(question.model, question.scope,
                           claimsOf(question.model, question.command), question.options, effort);
}

}  // namespace

Outcome decideBounded(const Model& model, const Command& command, const Scope& scope,
                      const AnalysisOptions& options, const std::function<unsigned()>& threads) {
  if (!hasSmallScopes(model, scope))
    return raceInWholeScope({model, command, scope, options}, threads);
  // A small instance is the outcome whichever search ends first, so the two can run side by side.
  AnalysisOptions shared = options;
  shared.stop = options.stop.child();
  const Question question{model, command, scope, shared};
  std::optional<Instance> small;
  std::optional<Outcome> whole;
  try {
    parallelFor(threads(), 2, [&](std::size_t search) {
      if (search == 0) {
        small = smallInstanceOf(question);
        if (small) shared.stop.request();
      } else {
        whole = raceInWholeScope(question, threads);
        if (whole->verdict == Verdict::Unsat) shared.stop.request();
      }
    });
  } catch (...) {
    if (!small && !(whole && whole->verdict == Verdict::Unsat)) throw;
  }
  return small ? Outcome{Verdict::Sat, std::move(small)} : std::move(whole).value_or(Outcome{});
}

}  // namespace assay
