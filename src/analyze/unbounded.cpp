// Every trace comes from the bounded search, and is confirmed by the evaluator like any other.
// Every proof is an induction on assay's own solver, also where ABC has supplied the invariant. So
// neither answer depends on which side gets there first.

#include "analyze/unbounded.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analyze/decider.hpp"
#include "analyze/paths.hpp"
#include "analyze/progress.hpp"
#include "encode/limits.hpp"
#include "prove/abc.hpp"
#include "prove/prover.hpp"
#include "source/diagnostic.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr Budget kTurn{2'000};
/// Most counterexamples are short, and most proofs easy.
constexpr unsigned kFirstLengths = 6;
constexpr std::uint64_t kFirstSearch = 5'000'000;
constexpr std::uint64_t kFirstProof = 4'000'000;
/// Then both go on, by turns, with more effort each time.
constexpr unsigned kGrowth = 4;
constexpr std::uint64_t kLastProof = 1'100'000'000;
constexpr std::uint64_t kLastBriefProof = 70'000'000;
/// Where no proof can be attempted.
constexpr unsigned kLengthsWithoutProof = 64;

class UnboundedSearch {
 public:
  UnboundedSearch(const Model& model, const Command& command, const Scope& scope,
                  const AnalysisOptions& options)
      : model_(model),
        scope_(scope),
        claims_(claimsOf(model, command)),
        options_(options),
        race_(options.stop.child()),
        decider_(
            model, scope, claims_, options.semantics, race_,
            options.shortcuts == Shortcuts::On ? Decider::kUsual : Decider::kWithoutShortcuts) {
    decider_.observe(observerOf(model, command, options));
  }

  Outcome run() {
    try {
      return decide();
    } catch (const Cancelled&) {
      if (!paths_) throw;
      giveUp(failure_.empty() ? "the search was stopped" : failure_);
    }
  }

 private:
  Outcome decide() {
    if (search(kFirstSearch, scope_.leastSteps + kFirstLengths)) return std::move(*outcome_);
    try {
      paths_ = pathsOf(model_, scope_, claims_, options_.semantics, race_, options_.shortcuts);
    } catch (const LimitError& error) {
      if (search(lastEffort(), scope_.leastSteps + kLengthsWithoutProof))
        return std::move(*outcome_);
      giveUp(error.what(), error.diagnostic().span);
    }
    prover_.emplace(*paths_, race_);
    if (prover_->proves(kFirstProof)) return {Verdict::Unsat};
    const unsigned sides = options_.briefProofs ? 1 : 2;
    parallelFor(sides, sides, [this](std::size_t side) { untilSettled(side == 0); });
    if (outcome_) return std::move(*outcome_);
    if (proved_) return {Verdict::Unsat};
    options_.stop.check();
    if (!promised_) giveUp(failure_);
    if (search(UINT64_MAX, std::max(*promised_, scope_.leastSteps))) return std::move(*outcome_);
    giveUp(*promised_ > scope_.mostSteps ? "ABC reports one that is too long to check"
                                         : "the trace that ABC reports does not exist");
  }

  [[nodiscard]] std::uint64_t lastEffort() const {
    return options_.briefProofs ? kLastBriefProof : kLastProof;
  }

  /// Whether a trace is found before the effort so far or the length passes its limit. The solver
  /// is asked the same things however these calls are divided, so it finds the same trace.
  bool search(std::uint64_t effort, unsigned longest = limits::kSteps) {
    while (decider_.problem().effort() < effort &&
           decider_.length() <= std::min(longest, scope_.mostSteps)) {
      Outcome outcome = decider_.advance(kTurn);
      if (outcome.verdict != Verdict::Sat) continue;
      outcome_ = std::move(outcome);
      return true;
    }
    return false;
  }

  bool tryOwnMethods() {
    for (std::uint64_t effort = kGrowth * kFirstProof; effort <= lastEffort(); effort *= kGrowth) {
      if (search(effort)) return true;
      if (prover_->proves(effort)) return proved_ = true;
    }
    return false;
  }

  bool tryAbc() {
    try {
      promised_ = findPathWithAbc(paths_->circuit, paths_->problem, race_);
      if (!promised_) return proved_ = true;
    } catch (const CheckerError& error) {
      failure_ = error.what();
    }
    return false;
  }

  void untilSettled(bool own) {
    try {
      if (own ? tryOwnMethods() : tryAbc()) race_.request();
    } catch (const Cancelled&) {
      return;  // the other side has settled it, or the caller has stopped both
    } catch (...) {
      race_.request();
      throw;
    }
  }

  [[noreturn]] void giveUp(const std::string& cause, Span where = {}) const {
    throw LimitError(
        Code::UnboundedSteps, where,
        fmt::format("there is no trace of up to {} states, and longer ones are undecided: {}",
                    decider_.length() - 1, cause),
        "give an upper bound, as in `1..30 steps`, for a verdict within it");
  }

  const Model& model_;
  const Scope& scope_;
  std::vector<Claim> claims_;
  const AnalysisOptions& options_;
  Stop race_;
  Decider decider_;
  std::optional<Paths> paths_;
  std::optional<Prover> prover_;
  std::optional<Outcome> outcome_;
  std::atomic<bool> proved_ = false;
  /// The length within which ABC says that there is a trace.
  std::optional<unsigned> promised_;
  std::string failure_;
};

}  // namespace

Outcome decideUnbounded(const Model& model, const Command& command, Scope scope,
                        const AnalysisOptions& options) {
  scope.mostSteps = limits::kSteps;
  return UnboundedSearch(model, command, scope, options).run();
}

}  // namespace assay
