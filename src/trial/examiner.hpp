#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "analyze/check.hpp"

namespace assay {

/// False also where the evaluator cannot tell.
bool holdsOn(Evaluator& evaluator, Claim claim);

/// Answers whether claims have an instance within one scope: from the instances that it has met if
/// one of them will do, and otherwise from an incremental model finder.
class Examiner {
 public:
  struct Answer {
    /// `Unknown` also for claims that cannot be solved.
    Verdict verdict = Verdict::Unknown;
    const Instance* instance = nullptr;  ///< lives as long as the examiner
  };

  /// `fixed` holds in every answer.
  Examiner(const Model& model, Scope scope, std::vector<Claim> fixed, AnalysisOptions options);

  [[nodiscard]] const Scope& scope() const { return scope_; }
  /// Ignores an instance that breaks a fixed claim.
  void remember(const Instance& instance);
  /// A remembered instance of the claims, or null. The last claim is evaluated first.
  const Instance* recall(std::span<const Claim> claims);
  Answer solve(std::span<const Claim> claims, const SolveOptions& options);
  Answer find(std::span<const Claim> claims, const SolveOptions& options);
  [[nodiscard]] std::uint64_t work() const;

 private:
  struct Known {
    Instance instance;
    std::optional<Evaluator> evaluator;
  };

  Known& keep(Instance instance);
  static bool satisfies(Known& known, std::span<const Claim> claims);

  const Model* model_;
  Scope scope_;
  std::vector<Claim> fixed_;
  AnalysisOptions options_;
  std::deque<Known> known_;
  /// The instance that answered last comes first, since it tends to answer again.
  std::vector<Known*> order_;
  std::optional<ModelFinder> finder_;
  unsigned solves_ = 0;
  std::uint64_t retiredWork_ = 0;
};

}  // namespace assay
