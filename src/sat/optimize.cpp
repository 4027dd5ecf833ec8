#include "sat/optimize.hpp"

#include <algorithm>
#include <deque>
#include <numeric>
#include <utility>

#include "sat/counter.hpp"

namespace assay {
namespace {

Answer solveBoth(Solver& solver, std::span<const Literal> hard, std::span<const Literal> more) {
  Literals assumptions(hard.begin(), hard.end());
  assumptions.insert(assumptions.end(), more.begin(), more.end());
  return solver.solve(assumptions);
}

/// The OLL algorithm. Each core costs one violation and is then replaced by the wish that no second
/// member be violated, then no third, and so on. Cores are put aside until the rest is satisfiable,
/// so that disjoint ones are found on the plain problem.
class CoreGuidedSearch {
 public:
  CoreGuidedSearch(Circuit& circuit, Solver& solver, std::span<const Literal> hard)
      : circuit_(&circuit), solver_(&solver), hard_(hard) {}

  Answer run(std::span<const Literal> soft) {
    for (const Literal literal : soft) {
      if (!literal.isConstant()) wishes_.push_back({literal});
    }
    for (;;) {
      const Answer answer = solve(wishes_);
      if (answer == Answer::OutOfBudget) return answer;
      if (answer == Answer::Unsatisfiable) {
        if (!putCoreAside()) return answer;
      } else if (cores_.empty()) {
        return answer;
      } else {
        for (const std::vector<Wish>& core : std::exchange(cores_, {})) relax(core);
      }
    }
  }

 private:
  struct Wish {
    Literal literal;
    Counter* counter = nullptr;  ///< if set, the wish is that it stays below `bound`
    std::size_t bound = 0;
  };

  Answer solve(const std::vector<Wish>& wishes) {
    Literals literals;
    for (const Wish& wish : wishes) literals.push_back(wish.literal);
    return solveBoth(*solver_, hard_, literals);
  }

  /// Moves the wishes that the last refutation used out of `from`. A literal that is wished for
  /// twice has twice the weight, so only one copy moves.
  std::vector<Wish> takeCore(std::vector<Wish>& from) {
    std::vector<Wish> core;
    std::erase_if(from, [&](const Wish& wish) {
      if (!solver_->inCore(wish.literal)) return false;
      if (std::ranges::find(core, wish.literal, &Wish::literal) != core.end()) return false;
      core.push_back(wish);
      return true;
    });
    return core;
  }

  bool putCoreAside() {
    std::vector<Wish> core = takeCore(wishes_);
    // Refuting a core again in another order often needs fewer of its members.
    for (std::size_t before = core.size() + 1; core.size() > 2 && core.size() < before;) {
      before = core.size();
      std::ranges::reverse(core);
      if (solve(core) != Answer::Unsatisfiable) break;
      std::vector<Wish> needed = takeCore(core);
      wishes_.insert(wishes_.end(), core.begin(), core.end());
      core = std::move(needed);
    }
    if (core.empty()) return false;
    cores_.push_back(std::move(core));
    return true;
  }

  void relax(const std::vector<Wish>& core) {
    Literals violations;
    for (const Wish& wish : core) {
      violations.push_back(~wish.literal);
      if (wish.counter != nullptr) wishBelow(*wish.counter, wish.bound + 1);
    }
    wishBelow(counters_.emplace_back(*circuit_, violations), 2);
  }

  void wishBelow(Counter& counter, std::size_t bound) {
    if (bound <= counter.size()) wishes_.push_back({~counter.atLeast(bound), &counter, bound});
  }

  Circuit* circuit_;
  Solver* solver_;
  std::span<const Literal> hard_;
  std::vector<Wish> wishes_;
  std::vector<std::vector<Wish>> cores_;
  std::deque<Counter> counters_;
};

}  // namespace

Answer solveNearest(Circuit& circuit, Solver& solver, std::span<const Literal> hard,
                    std::span<const Literal> soft) {
  return CoreGuidedSearch(circuit, solver, hard).run(soft);
}

Answer solveTowards(Solver& solver, std::span<const Literal> hard, Literals wishes) {
  constexpr int kPatientRounds = 6;
  for (int round = 0;; ++round) {
    const Answer answer = solveBoth(solver, hard, wishes);
    if (answer != Answer::Unsatisfiable) return answer;
    const auto last = std::find_if(wishes.rbegin(), wishes.rend(),
                                   [&](Literal wish) { return solver.inCore(wish); });
    if (last == wishes.rend()) return answer;
    wishes.erase(std::next(last).base());
    // Each wish dropped costs a call, so a long run of refusals gives up on many at once.
    if (round >= kPatientRounds) wishes.resize(wishes.size() * 2 / 3);
  }
}

Literals shrinkSolution(Circuit& circuit, Solver& solver, std::span<const Literal> hard,
                        std::span<const Literal> costs) {
  // The solver may give up only one cost a call, which is too slow for thousands.
  constexpr unsigned kPatientRounds = 64;
  std::size_t stride = costs.size();
  for (unsigned round = 0;; ++round) {
    Literals absent;
    Literals present;
    for (const Literal cost : costs) {
      if (cost.isConstant()) continue;
      (solver.value(cost) ? present : absent).push_back(~cost);
    }
    if (present.empty()) return absent;
    if (round >= kPatientRounds && stride > 1) {
      stride = std::min(stride, present.size());
      absent.insert(absent.end(), present.begin(),
                    present.begin() + static_cast<std::ptrdiff_t>(stride));
      if (solveBoth(solver, hard, absent) != Answer::Satisfiable) stride /= 2;
      continue;
    }
    absent.push_back(circuit.any(present));
    if (solveBoth(solver, hard, absent) != Answer::Satisfiable) {
      absent.pop_back();
      return absent;
    }
  }
}

std::optional<std::vector<std::size_t>> findMinimalCore(Solver& solver,
                                                        std::span<const Literal> hard,
                                                        std::span<const Literal> candidates) {
  // Latest first: the solver refutes with the assumptions that it meets first.
  std::vector<std::size_t> open(candidates.size());
  std::iota(open.rbegin(), open.rend(), 0);
  std::vector<std::size_t> needed;
  const auto refuted = [&] {
    Literals literals;
    for (const std::size_t i : needed) literals.push_back(candidates[i]);
    for (const std::size_t i : open) literals.push_back(candidates[i]);
    if (solveBoth(solver, hard, literals) != Answer::Unsatisfiable) return false;
    std::erase_if(open, [&](std::size_t i) { return !solver.inCore(candidates[i]); });
    return true;
  };
  if (!refuted()) return std::nullopt;
  while (!open.empty()) {
    const std::size_t dropped = open.back();
    open.pop_back();
    if (!refuted()) needed.push_back(dropped);
  }
  return needed;
}

}  // namespace assay
