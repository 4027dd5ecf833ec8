#pragma once

#include <span>
#include <vector>

#include "analyze/model_finder.hpp"
#include "edit/rewriter.hpp"

namespace assay {

/// What one command asks of a model.
struct Obligation {
  const Command* command = nullptr;
  Claim goal;
  /// For a check, the situations that it speaks of: `some x: A | p` for `all x: A | p implies q`,
  /// and that each top-level sig has atoms. Where one can no longer arise, it passes vacuously.
  std::vector<const Expr*> premises;
};

/// The formulas that decide whether an edit is a fix, for the model as it is or as edited.
struct Specification {
  /// The constraints that edits of expressions can change. The others always hold.
  std::vector<Claim> constraints;
  std::vector<Obligation> obligations;

  [[nodiscard]] Specification rewritten(Rewriter& rewriter) const;
  /// The constraints and one more claim.
  [[nodiscard]] std::vector<Claim> claiming(Claim claim) const;
};

/// `model` is that of `sites`, or that model read again after an edit. `fixed` receives the
/// constraints that the specification leaves out, which for a model read again are all.
Specification specify(const Model& model, std::span<const Command* const> commands,
                      const Sites& sites, ExprFactory& factory, std::vector<Claim>& fixed);

}  // namespace assay
