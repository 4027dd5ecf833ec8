#pragma once

#include <span>
#include <vector>

#include "query/verifier.hpp"

namespace assay::synthesis {

/// What one command asks of a model.
struct Obligation {
  const Command* command = nullptr;
  Claim goal;
  /// As in `Verifier::premises`.
  std::vector<const Expr*> premises;
};

/// The formulas that an edit of the suspects can change, for the model as it is or as edited.
struct Specification {
  std::vector<Claim> constraints;
  /// In the order of the workbench's commands.
  std::vector<Obligation> obligations;

  [[nodiscard]] Specification rewritten(Rewriter& rewriter) const;
};

/// What every stage of a rewrite works on. Immutable, so threads may share it.
struct Task {
  /// `places` are the text that may be rewritten, the likeliest first.
  Task(const Workbench& bench, const Verifier& verifier, std::span<const CommandResult> outcomes,
       std::span<const Span> places);

  const Model& model;
  const Sites& sites;
  std::span<const CommandResult> results;
  AnalysisOptions options;
  Specification specification;
  /// The sites within the places, the likeliest first.
  std::vector<const Site*> suspects;
  /// By `Site::index`: what a fix costs for being there rather than at the likeliest place.
  std::vector<unsigned> placeCosts;
};

}  // namespace assay::synthesis
