#include "analyze/strategies.hpp"

#include <fmt/format.h>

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
#include "analyze/small_scopes.hpp"
#include "encode/limits.hpp"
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
/// A few seconds, for a trace that is shorter than one with few atoms.
constexpr std::uint64_t kShorterTrace = 250'000'000;
/// The lengths that are tried where the scope has too many steps.
constexpr unsigned kLengthsBeforeRefusal = 30;

/// Looks for an instance of each goal in turn, on a solver of its own.
class Solving : public Strategy {
 public:
  Solving(const Query& query, std::vector<Claim> goals, Decider::Style style, Stop stop,
          bool reports)
      : query_(query),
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
    std::vector<Claim> claims = constraintsOf(query_.model);
    claims.push_back(goals_[refuted_]);
    decider_ = std::make_unique<Decider>(query_.model, query_.scope, claims,
                                         query_.options.semantics, stop_, style_);
    if (reports_) decider_->observe(observerOf(query_.model, query_.command, query_.options));
  }

  Query query_;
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
  Proving(const Query& query, Stop stop) : query_(query), stop_(std::move(stop)) {}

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
      prover_.emplace(pathsOf(query_.model, query_.scope, claimsOf(query_.model, query_.command),
                              query_.options.semantics, stop_),
                      stop_);
    }
    return *prover_;
  }

  Query query_;
  Stop stop_;
  std::uint64_t effort_ = 0;
  std::optional<Prover> prover_;
};

Entrant solving(const Query& query, const std::vector<Claim>& goals, Decider::Style style,
                unsigned handicap, bool reports = false) {
  return {[=](const Stop& stop) {
            return std::make_unique<Solving>(query, goals, style, stop, reports);
          },
          handicap};
}

bool triesProof(const Query& query) {
  return query.model.hasVariableRelations && !query.command.expectsInstance();
}

Entrant rivalFor(const Query& query) {
  const Claim goal = goalOf(query.command);
  if (triesProof(query))
    return {[query](const Stop& stop) { return std::make_unique<Proving>(query, stop); },
            kHandicapOfProof};
  if (query.command.expectsInstance())
    return solving(query, {goal}, {Solver::Aim::Solution, false}, 1);
  std::vector<Claim> alternatives;
  // An assertion fails if and only if one of its statements does. Each then has witnesses that can
  // be pinned.
  for (const Expr* part : partsOf(*goal.formula, goal.holds ? Op::Or : Op::And))
    alternatives.push_back({part, goal.holds});
  if (alternatives.size() > 1)
    return solving(query, alternatives, Decider::kUsual, kHandicapOfRefutation);
  return solving(query, {goal}, {Solver::Aim::Solution, true}, kHandicapOfRefutation);
}

Outcome raceInWholeScope(const Query& query, const std::function<unsigned()>& threads) {
  return race(entrantsFor(query), {threads, !triesProof(query)}, query.options.stop);
}

std::optional<Instance> smallInstanceOf(const Query& query) {
  std::uint64_t effort = query.command.expectsInstance() ? kSmallInstance : kSmallCounterexample;
  return findInSmallScopes(query.model, query.scope, claimsOf(query.model, query.command),
                           query.options, effort);
}

/// With more atoms, a trace may need fewer steps.
Outcome shortened(const Query& query, Instance small) {
  Scope shorter = query.scope;
  shorter.mostSteps = static_cast<unsigned>(small.states.size()) - 1;
  Outcome outcome{Verdict::Unsat};
  std::uint64_t effort = kShorterTrace;
  try {
    if (shorter.mostSteps >= shorter.leastSteps) {
      outcome = findWithin(query.model, shorter, claimsOf(query.model, query.command),
                           query.options, effort);
    }
  } catch (const Cancelled&) {
    outcome = {};
  } catch (const LimitError&) {
    outcome = {};
  }
  if (outcome.instance) return outcome;
  return {.verdict = Verdict::Sat,
          .instance = std::move(small),
          .mayHaveShorter = outcome.verdict == Verdict::Unknown};
}

/// A small instance is the outcome whichever search ends first, so the two can run side by side.
Outcome decideSmallOrWhole(const Query& query, const std::function<unsigned()>& threads) {
  AnalysisOptions shared = query.options;
  shared.stop = query.options.stop.child();
  const Query stoppable{query.model, query.command, query.scope, shared};
  std::optional<Instance> small;
  Outcome whole;
  try {
    parallelFor(threads(), 2, [&](std::size_t search) {
      if (search == 0) {
        small = smallInstanceOf(stoppable);
        if (small) shared.stop.request();
      } else {
        whole = raceInWholeScope(stoppable, threads);
        if (whole.verdict == Verdict::Unsat) shared.stop.request();
      }
    });
  } catch (const InternalError&) {
    throw;
  } catch (...) {
    // Once one search has the answer, it does not matter that the other was stopped or too large.
    if (!small && whole.verdict != Verdict::Unsat) throw;
  }
  if (small && whole.verdict == Verdict::Unsat)
    throw InternalError({}, "a part of the scope has an instance, and the whole scope has none");
  return small ? shortened(query, std::move(*small)) : std::move(whole);
}

/// To rule out all lengths up to the limit would take long, and still decide nothing.
Outcome findShortOrRefuse(const Query& query, const std::function<unsigned()>& threads) {
  Scope start = query.scope;
  start.mostSteps = std::min(start.leastSteps + kLengthsBeforeRefusal - 1, limits::kSteps);
  if (start.leastSteps <= start.mostSteps) {
    Outcome outcome = decideBounded({query.model, query.command, start, query.options}, threads);
    if (outcome.instance || outcome.complete) return outcome;
  }
  throw LimitError(
      query.command.scope.steps.value_or(StepScope{}).span,
      fmt::format("a trace has at most {} states, so this scope cannot be covered", limits::kSteps),
      "lower the number, or write `1.. steps` for traces of any length");
}

}  // namespace

std::array<Entrant, 2> entrantsFor(const Query& query) {
  const Decider::Style style =
      query.command.expectsInstance() ? Decider::kUsual : Decider::kExpectingNone;
  return {solving(query, {goalOf(query.command)}, style, 1, true), rivalFor(query)};
}

bool hasTooManySteps(const Model& model, const Scope& scope) {
  return model.hasVariableRelations && scope.mostSteps > limits::kSteps;
}

Outcome decideBounded(const Query& query, const std::function<unsigned()>& threads) {
  const auto& [model, command, scope, options] = query;
  if (hasTooManySteps(model, scope)) return findShortOrRefuse(query, threads);
  if (options.shortcuts == Shortcuts::Off) {
    Decider decider(model, scope, claimsOf(model, command), options.semantics, options.stop,
                    Decider::kWithoutShortcuts);
    decider.observe(observerOf(model, command, options));
    return decider.resume();
  }
  return hasSmallScopes(model, scope) ? decideSmallOrWhole(query, threads)
                                      : raceInWholeScope(query, threads);
}

}  // namespace assay
