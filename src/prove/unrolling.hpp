#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <span>

#include "prove/image.hpp"
#include "prove/system.hpp"
#include "sat/solver.hpp"

namespace assay {

/// The steps of a path, side by side in a circuit of their own, with a solver over it.
class Unrolling {
 public:
  enum class Start : std::uint8_t { Initial, Anywhere };

  /// The solver is required to follow the transition relation at each step that is added.
  Unrolling(const Circuit& source, const TransitionSystem& system, Start start, const Stop& stop);

  void addStep();
  [[nodiscard]] std::size_t steps() const { return steps_.size(); }
  /// A literal of the system at a step that was added.
  Literal at(std::size_t step, Literal literal) { return steps_[step].of(literal); }
  /// The latches' values before a step, or after the last.
  [[nodiscard]] const Literals& state(std::size_t step) const { return states_[step]; }

  Circuit circuit;
  Solver solver;

 private:
  const Circuit& source_;
  const TransitionSystem& system_;
  Start start_;
  std::deque<Image> steps_;
  std::deque<Literals> states_;
};

/// An allowance of `Solver::effort`, which is the same on every run.
class Effort {
 public:
  explicit Effort(std::uint64_t allowed) : left_(allowed) {}

  /// One of its own, whose spending also counts against this one.
  Effort part(std::uint64_t allowed) {
    Effort own(std::min(allowed, left_));
    own.whole_ = this;
    return own;
  }

  [[nodiscard]] bool spent() const { return left_ == 0; }
  void charge(std::uint64_t effort) {
    for (Effort* each = this; each != nullptr; each = each->whole_)
      each->left_ -= std::min(each->left_, effort);
  }
  /// `OutOfBudget` once it is spent.
  Answer solve(Solver& solver, std::span<const Literal> assumptions = {});

 private:
  std::uint64_t left_;
  Effort* whole_ = nullptr;
};

}  // namespace assay
