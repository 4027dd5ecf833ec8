#pragma once

#include <optional>
#include <vector>

#include "query/workbench.hpp"

namespace assay {

/// One evaluation of a node in one instance: for the body of an action, one time that it fires.
struct Valuation {
  Sample* sample = nullptr;
  std::vector<Binding> bindings;
  std::size_t step = 0;
};

/// Those on which `node` holds while the closed formula `root` is evaluated.
std::vector<Valuation> valuationsWithin(Workbench& bench, Sample& sample, const Expr& node,
                                        const Expr& root);

/// Finds the valuations of one node, as the facts and the commands reach it.
class ValuationFinder {
 public:
  ValuationFinder(Workbench& bench, const Expr& node, std::vector<std::size_t> commands);

  /// The distinct valuations on which the node has the truth value, or any. Unless `exhaustive`,
  /// only those that evaluation does not skip.
  std::vector<Valuation> in(Sample& sample, std::optional<bool> truth, bool exhaustive = false);

  /// Whether the sample would be no counterexample to the command, were the node false on this
  /// valuation alone.
  bool isDecisive(const Valuation& valuation, std::size_t command);

 private:
  Workbench& bench_;
  const Expr& node_;
  std::vector<std::size_t> commands_;
  /// The facts and goals that lead to the node.
  Variant reaching_;
};

}  // namespace assay
