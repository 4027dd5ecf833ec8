#pragma once

#include <climits>
#include <deque>
#include <optional>
#include <vector>

#include "query/consequences.hpp"
#include "synthesis/samples.hpp"

namespace assay::synthesis {

/// Puts candidates to the verifier, and keeps the cheapest of those that pass; see cost.hpp.
class Solutions {
 public:
  /// Whether a correction that passes is one to keep.
  using Acceptance = std::function<bool(const TreeEdit&, const Variant&)>;

  Solutions(const Task& task, Workbench& bench, Verifier& verifier, Samples& samples,
            Acceptance accepts);

  /// A factory that lives as long as the workbench, for the nodes of candidates.
  ExprFactory& newFactory() { return *bench_.newFactory(); }

  /// A refutation joins the samples. So does one in a wider scope, though the fix is then kept.
  Judgement::Kind consider(std::span<const Mutation> mutations);

  /// Whether a fix of at least this cost would be the best, and is worth the work.
  [[nodiscard]] bool wants(unsigned cost) const;
  /// Each stage has its own allowance of work for improving on the best fix.
  void beginStage() { improving_.reset(); }
  [[nodiscard]] unsigned bestCost() const { return bestCost_; }
  /// Each is verified as text, and better than the one before.
  [[nodiscard]] const std::vector<TreeEdit>& found() const { return found_; }

 private:
  const Task& task_;
  Workbench& bench_;
  Verifier& verifier_;
  Samples& samples_;
  Acceptance accepts_;
  WiderScope wider_;
  std::vector<TreeEdit> found_;
  unsigned bestCost_ = UINT_MAX;
  mutable std::optional<Allowance> improving_;
};

}  // namespace assay::synthesis
