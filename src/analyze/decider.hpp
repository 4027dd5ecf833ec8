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
    /// Skips lengths that teach nothing about longer ones. That delays an instance a little.
    bool leaps;
    Shortcuts shortcuts;
  };
  static constexpr Style kUsual{Solver::Aim::Refutation, true, false, Shortcuts::On};
  static constexpr Style kExpectingNone{Solver::Aim::Refutation, true, true, Shortcuts::On};
  static constexpr Style kWithoutShortcuts{Solver::Aim::Either, false, false, Shortcuts::Off};

  /// The claim that is sought should come last.
  Decider(const Model& model, const Scope& scope, std::span<const Claim> claims,
          Semantics semantics, Stop stop, Style style = kUsual);

  enum class Phase : std::uint8_t { Encoding, Solving };
  using Observer = std::function<void(Phase, unsigned length)>;
  void observe(Observer observer) { observer_ = std::move(observer); }

  /// Searches on from where it left off. A trace that it finds is a shortest one.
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
  enum class Decision : std::uint8_t {
    Open,  ///< the budget ran out
    Trace,
    NoPrefix,  ///< no sequence of so many states will do
    NoLoop,    ///< none that loops will do
  };

  Outcome tryLengths();
  Outcome tryLength();
  Outcome tryLeap(unsigned length);
  void movePast(unsigned refuted, Decision decision);
  Decision decideLength(unsigned length);

  Problem problem_;
  Style style_;
  unsigned length_;
  bool mayLeap_;
  /// A greater length to try first.
  std::optional<unsigned> leap_;
  Observer observer_;
};

}  // namespace assay
