#include "prove/sampling.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <random>
#include <utility>
#include <vector>

namespace assay {
namespace {

/// How many steps a walk takes before one starts afresh, perhaps with other frozen values.
constexpr std::size_t kWalkLength = 40;
constexpr std::size_t kWishesAtStart = 12;
constexpr std::size_t kWishesPerStep = 2;

class Walker {
 public:
  Walker(const Circuit& circuit, const SafetyProblem& problem, Effort& effort, const Stop& stop)
      : problem_(problem),
        effort_(effort),
        first_(circuit, problem, Unrolling::Start::Initial, stop),
        later_(circuit, problem, Unrolling::Start::Anywhere, stop) {
    first_.addStep();
    later_.addStep();
  }

  Samples run(std::size_t most) {
    bool mayStart = true;
    if (isBad(first_, {})) return std::move(samples_);
    for (std::size_t walked = kWalkLength; samples_.states.size() < most && !effort_.spent();) {
      if (mayStart && (walked >= kWalkLength || open_.empty())) {
        mayStart = step(first_, {}, kWishesAtStart);
        walked = 0;
      } else if (open_.empty()) {
        samples_.areAll = true;
        break;
      } else {
        const std::size_t from = open_.back();
        Literals here;
        for (const LatchValue value : cubeOf(samples_.states[from]))
          here.push_back(value.in(later_.state(0)));
        if (from + 1 == samples_.states.size() && isBad(later_, here)) break;
        if (!step(later_, here, kWishesPerStep)) open_.pop_back();
        ++walked;
      }
    }
    samples_.areAll = samples_.areAll && !effort_.spent();
    return std::move(samples_);
  }

 private:
  bool isBad(Unrolling& steps, Literals from) {
    from.push_back(steps.at(0, problem_.bad));
    from.push_back(~fresh(steps));
    return samples_.reachBad = effort_.solve(steps.solver, from) == Answer::Satisfiable;
  }

  /// The assumption under which a step must lead to a state that is not known yet.
  Literal fresh(Unrolling& steps) {
    std::optional<Literal>& own = fresh_[&steps == &first_ ? 0 : 1];
    if (!own) own = steps.circuit.input();
    return *own;
  }

  /// Takes a step to a new state, if there is one, and wishes for a few random values in it.
  bool step(Unrolling& steps, Literals from, std::size_t wishes) {
    from.push_back(fresh(steps));
    const std::size_t required = from.size();
    const Literals& next = steps.state(1);
    for (std::size_t count = 0; count < wishes && !next.empty(); ++count) {
      const std::size_t latch = random_() % next.size();
      const bool isFirst = &steps == &first_;
      if (isFirst) from.push_back(next[latch] ^ (random_() % 4 == 0));
      if (!isFirst && !problem_.latches[latch].isFrozen())
        from.push_back(next[latch] ^ samples_.states[open_.back()][latch]);
    }
    while (effort_.solve(steps.solver, from) != Answer::Satisfiable) {
      if (effort_.spent()) return false;
      const auto refused =
          std::find_if(from.rbegin(), from.rend() - static_cast<std::ptrdiff_t>(required),
                       [&](Literal wish) { return steps.solver.inCore(wish); });
      if (refused == from.rend() - static_cast<std::ptrdiff_t>(required)) return false;
      from.erase(std::next(refused).base());
    }
    open_.push_back(samples_.states.size());
    const Cube reached = cubeOf(samples_.states.emplace_back(valuesOf(next, steps.solver)));
    for (Unrolling* each : {&first_, &later_}) {
      each->solver.require(
          ~each->circuit.both(fresh(*each), literalOf(reached, each->state(1), each->circuit)));
    }
    return true;
  }

  const SafetyProblem& problem_;
  Effort& effort_;
  Unrolling first_;
  Unrolling later_;
  std::array<std::optional<Literal>, 2> fresh_;
  Samples samples_;
  /// The states that may still have unknown successors, the latest last.
  std::vector<std::size_t> open_;
  std::mt19937_64 random_{1};  // NOLINT(cert-msc51-cpp): every run takes the same walks
};

}  // namespace

Cube cubeOf(const LatchValues& state) {
  Cube cube;
  for (std::uint32_t latch = 0; latch < state.size(); ++latch)
    cube.push_back({latch, state[latch]});
  return cube;
}

LatchValues valuesOf(const Literals& state, Solver& solver) {
  LatchValues values;
  for (const Literal latch : state) values.push_back(solver.value(latch));
  return values;
}

Samples sampleStates(const Circuit& circuit, const SafetyProblem& problem, std::size_t most,
                     Effort& effort, const Stop& stop) {
  return Walker(circuit, problem, effort, stop).run(most);
}

}  // namespace assay
