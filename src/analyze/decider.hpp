#pragma once

#include <optional>
#include <span>

#include "analyze/model_finder.hpp"
#include "analyze/problem.hpp"

namespace assay {

/// Decides one set of claims on a solver that serves nothing else, and so may assume them, rule out
/// renamings and keep what shorter traces taught it, all for good.
class Decider {
 public:
  /// Breaking symmetries speeds up a refutation, but can hide the few instances of a puzzle.
  enum class Symmetries : std::uint8_t { Break, Keep };

  /// The claim that is sought should come last.
  Decider(const Model& model, const Scope& scope, std::span<const Claim> claims,
          Semantics semantics, Stop stop, Symmetries symmetries = Symmetries::Break);

  /// Searches on from where it left off, shortest traces first.
  Outcome resume(Budget budget = {});
  /// The same for the present length alone. `Unsat` means that the next length is the present one
  /// now.
  Outcome advance(Budget budget);
  /// No shorter trace is an instance.
  [[nodiscard]] unsigned length() const { return length_; }

  [[nodiscard]] const Problem& problem() const { return problem_; }

 private:
  Outcome tryLength();
  Answer decideLength();

  Problem problem_;
  Symmetries symmetries_;
  unsigned length_;
};

}  // namespace assay
