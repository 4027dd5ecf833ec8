#pragma once

#include <climits>
#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "diagnose/synthesis/samples.hpp"
#include "diagnose/synthesis/scrutiny.hpp"
#include "edit/declaration_edits.hpp"
#include "edit/mutation.hpp"
#include "trial/verifier.hpp"

namespace assay::fixing {

/// Puts candidates to the verifier, and keeps the cheapest of those that pass; see cost.hpp.
class Findings {
 public:
  Findings(const Problem& problem, Samples& samples, unsigned maxFixes);

  /// A factory that lives as long as the verifier, for the nodes of candidates.
  ExprFactory& newFactory() { return factories_.emplace_back(problem_->model); }

  /// Whether no instance met so far refutes the candidate.
  bool survives(const Mutation& mutation) { return verifier_.survives(mutation.replacements); }
  /// A refutation joins the samples. So does one in a wider scope, though the fix is then kept.
  Judgement::Kind consider(std::span<const Mutation> mutations);
  void consider(const DeclarationEdit& edit);

  /// Whether a fix of at least this cost could still be shown, and is worth the work.
  [[nodiscard]] bool wants(unsigned cost) const;
  /// Each stage has its own allowance of work for improving on the best fix.
  void beginStage() { stageWork_ = work(); }
  [[nodiscard]] unsigned bestCost() const { return empty() ? UINT_MAX : found_.front().cost; }
  [[nodiscard]] bool empty() const { return found_.empty(); }
  [[nodiscard]] std::uint64_t work() const { return verifier_.work(); }
  [[nodiscard]] std::vector<Fix> fixes() const;

 private:
  struct Found {
    Fix fix;
    unsigned cost = 0;
    /// Of a synthesized fix, of which each site gets one.
    const Site* site = nullptr;
  };

  [[nodiscard]] bool ranks(const Found& found) const;
  void keep(Found found);

  const Problem* problem_;
  Samples* samples_;
  unsigned maxFixes_;
  std::deque<ExprFactory> factories_;
  Verifier verifier_;
  Scrutiny scrutiny_;
  std::vector<Found> found_;  ///< best first
  /// The verifier's work when the first fix was found, and when the stage began.
  std::uint64_t firstWork_ = 0;
  std::uint64_t stageWork_ = 0;
};

}  // namespace assay::fixing
