#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "edit/declaration_edits.hpp"
#include "edit/mutation.hpp"
#include "edit/verifier.hpp"
#include "repair/samples.hpp"

namespace assay::fixing {

/// Puts candidates to the verifier, and keeps the best of those that pass. A fix costs what it
/// changes in the text, plus what it changes in meaning: the share of good samples that it loses.
class Findings {
 public:
  Findings(const Problem& problem, Samples& samples, unsigned maxFixes);

  /// A factory that lives as long as the verifier, for the nodes of candidates.
  ExprFactory& newFactory() { return factories_.emplace_back(problem_->model); }

  /// Whether no instance met so far refutes the candidate.
  bool survives(const Mutation& mutation) { return verifier_.survives(mutation.replacements); }
  /// A refutation joins the samples.
  Judgement::Kind consider(std::span<const Mutation> mutations);
  void consider(const DeclarationEdit& edit);

  /// Whether a fix that costs this much in text could still be shown, and is worth the work.
  [[nodiscard]] bool wants(unsigned cost) const;
  /// Whether a fix that costs this much in text could be the best.
  [[nodiscard]] bool improves(unsigned cost) const {
    return !settled() || cost < found_.front().cost;
  }
  /// Whether the best fix keeps nearly all the good instances.
  [[nodiscard]] bool settled() const;
  [[nodiscard]] bool empty() const { return found_.empty(); }
  [[nodiscard]] std::uint64_t work() const { return verifier_.work(); }
  [[nodiscard]] std::vector<Fix> fixes() const;

 private:
  struct Found {
    Fix fix;
    unsigned cost = 0;
    double loss = 0;
    /// Of a synthesized fix, of which each site gets one.
    const Site* site = nullptr;
  };

  [[nodiscard]] bool ranks(const Found& found) const;
  bool confirm(Found found);

  const Problem* problem_;
  Samples* samples_;
  unsigned maxFixes_;
  std::deque<ExprFactory> factories_;
  Verifier verifier_;
  std::vector<Found> found_;  ///< best first
  /// The verifier's work at which the search for further fixes ends.
  std::uint64_t lastWork_ = UINT64_MAX;
};

}  // namespace assay::fixing
