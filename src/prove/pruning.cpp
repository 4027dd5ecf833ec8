// Fixes latches before the proof starts, in two ways that lose no fair path. Values that every
// first state has, and that every step keeps if they all hold, hold forever. And no fair path takes
// a value that no step leaves and under which some fairness condition cannot hold, since it would
// then never meet that condition again.

#include "prove/pruning.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "prove/invariant.hpp"
#include "prove/sampling.hpp"

namespace assay {
namespace {

class Pruner {
 public:
  Pruner(Circuit& circuit, PathProblem& problem, Effort& effort, const Stop& stop)
      : circuit_(circuit),
        problem_(problem),
        effort_(effort),
        step_(circuit, problem, Unrolling::Start::Anywhere, stop) {
    step_.addStep();
    for (const Literal goal : problem.goals) needed_.push_back(step_.at(0, goal));
    fairness_ = {kTrue};
    for (const Literal condition : problem.fairness) fairness_.push_back(step_.at(0, condition));
    needed_.insert(needed_.end(), fairness_.begin(), fairness_.end());
    for (std::uint32_t latch = 0; latch < problem.latches.size(); ++latch) {
      if (problem.latches[latch].isFrozen()) continue;
      for (const bool value : {false, true}) open_.push_back({{latch, value}});
    }
  }

  /// The values that all first states share, or as few of them as the effort allows.
  Cube sharedAtStart(Unrolling& first) {
    Cube shared;
    for (const Value& each : open_) shared.push_back(each.own);
    return sift(first, shared, 0, false) ? shared : Cube{};
  }

  void keepConstants(Cube values) {
    if (!sift(step_, values, 1, true)) return;
    for (const LatchValue value : values) require(value);
  }

  /// Returns whether it found any.
  bool avoidTraps() {
    bool found = false;
    for (std::size_t at = 0; at < open_.size() && !effort_.spent();) {
      const LatchValue value = open_[at].own;
      if (mayLeave(open_[at]) || !rulesOutSome(value.in(step_.state(0)), fairness_)) {
        ++at;
        continue;
      }
      require({value.latch, !value.value});
      found = true;
      at -= value.value ? 1 : 0;
    }
    return found;
  }

  bool isHopeless() { return rulesOutSome(kTrue, needed_); }

 private:
  using Step = std::array<LatchValues, 2>;
  struct Value {
    LatchValue own;
    /// A step that leaves it, which spares the solver for as long as it stays allowed.
    std::shared_ptr<const Step> exit;
  };

  /// Drops values until none can be false in the state. Returns false if the effort is spent first.
  bool sift(Unrolling& steps, Cube& values, std::size_t state, bool assumed) {
    for (;;) {
      Literals assumptions{~literalOf(values, steps.state(state), steps.circuit)};
      if (assumed) assumptions.push_back(literalOf(values, steps.state(0), steps.circuit));
      const Answer answer = effort_.solve(steps.solver, assumptions);
      if (answer != Answer::Satisfiable) return answer == Answer::Unsatisfiable;
      std::erase_if(values, [&](LatchValue each) {
        return !steps.solver.value(each.in(steps.state(state)));
      });
    }
  }

  bool mayLeave(const Value& value) {
    if (value.exit) return true;
    const Literals leaves{value.own.in(step_.state(0)), ~value.own.in(step_.state(1))};
    const Answer answer = effort_.solve(step_.solver, leaves);
    if (answer != Answer::Satisfiable) return answer == Answer::OutOfBudget;
    const auto found = std::make_shared<const Step>(
        Step{valuesOf(step_.state(0), step_.solver), valuesOf(step_.state(1), step_.solver)});
    for (Value& each : open_) {
      const auto [latch, held] = each.own;
      if (!each.exit && (*found)[0][latch] == held && (*found)[1][latch] != held) each.exit = found;
    }
    return true;
  }

  /// Whether one of the conditions holds at no step at which `given` does.
  bool rulesOutSome(Literal given, Literals conditions) {
    while (!conditions.empty()) {
      const Answer answer = effort_.solve(step_.solver, Literals{given, conditions.front()});
      if (answer != Answer::Satisfiable) return answer == Answer::Unsatisfiable;
      conditions.erase(conditions.begin());
      std::erase_if(conditions, [&](Literal each) { return step_.solver.value(each); });
    }
    return false;
  }

  void require(LatchValue value) {
    const Latch& latch = problem_.latches[value.latch];
    problem_.transition = circuit_.all(
        Literals{problem_.transition, latch.now ^ !value.value, latch.next ^ !value.value});
    for (const std::size_t state : {0U, 1U}) step_.solver.require(value.in(step_.state(state)));
    std::erase_if(open_, [&](const Value& each) { return each.own.latch == value.latch; });
    const auto differs = [&](const LatchValues& state) {
      return state[value.latch] != value.value;
    };
    for (Value& each : open_) {
      if (each.exit && std::ranges::any_of(*each.exit, differs)) each.exit.reset();
    }
  }

  Circuit& circuit_;
  PathProblem& problem_;
  Effort& effort_;
  Unrolling step_;
  Literals fairness_;
  /// What has to hold at some step.
  Literals needed_;
  /// Both values of each latch that is not known to keep one, false before true.
  std::vector<Value> open_;
};

}  // namespace

bool prune(Circuit& circuit, PathProblem& problem, Effort& effort, const Stop& stop) {
  Pruner pruner(circuit, problem, effort, stop);
  Unrolling first(circuit, problem, Unrolling::Start::Initial, stop);
  first.addStep();
  const Cube shared = pruner.sharedAtStart(first);
  for (;;) {
    pruner.keepConstants(shared);
    if (pruner.isHopeless()) return true;
    if (!pruner.avoidTraps()) return false;
    while (pruner.avoidTraps()) continue;
  }
}

}  // namespace assay
