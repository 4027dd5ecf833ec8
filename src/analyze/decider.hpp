#pragma once

#include <functional>
#include <optional>
#include <span>
#include <utility>

#include "analyze/model_finder.hpp"
#include "analyze/problem.hpp"

namespace assay {

/// Decides one set of claims on a solver that serves nothing else, and so may assume them, rule out
/// renamings and keep what shorter traces taught it, all for good.
class Decider {
 public:
  struct Style {
    Solver::Aim aim;
    /// That speeds up a refutation, but can hide the few instances of a puzzle.
    bool breaksSymmetries;
  };
  static constexpr Style kUsual{Solver::Aim::Refutation, true};

  /// The claim that is sought should come last.
  Decider(const Model& model, const Scope& scope, std::span<const Claim> claims,
          Semantics semantics, Stop stop, Style style = kUsual);

  enum class Phase : std::uint8_t { Encoding, Solving };
  using Observer = std::function<void(Phase, unsigned length)>;
  void observe(Observer observer) { observer_ = std::move(observer); }

  /// Searches on from where it left off, shortest traces first.
  Outcome resume(Budget budget = {});
  /// The same for about so much effort of the solver.
  Outcome spend(std::uint64_t effort);
  /// The same for the present length alone. `Unsat` means that the next length is the present one
  /// now.
  Outcome advance(Budget budget);
  /// No shorter trace is an instance.
  [[nodiscard]] unsigned length() const { return length_; }

  [[nodiscard]] const Problem& problem() const { return problem_; }

 private:
  Outcome tryLengths();
  Outcome tryLength();
  Answer decideLength();

  Problem problem_;
  Style style_;
  unsigned length_;
  Observer observer_;
};

}  // namespace assay
