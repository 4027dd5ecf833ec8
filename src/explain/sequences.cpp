#include "explain/sequences.hpp"

#include <cstdint>
#include <utility>
#include <vector>

#include "analyze/small_scopes.hpp"
#include "explain/budgets.hpp"
#include "roles/reach.hpp"
#include "source/diagnostic.hpp"

namespace assay::explain {
namespace {

/// The formula with each start of its sequence in the place of the whole, shortest first.
std::vector<BlockedStart> startsOf(const Expr& node, ExprFactory& factory) {
  const bool isCall = isOwnCall(node) && !reaches(*node.function->body, [&](const Expr& each) {
                        return each.function == node.function;
                      });
  const bool wraps = node.op == Op::ForSome || node.op == Op::Let || node.op == Op::Eventually ||
                     node.op == Op::Sequence || (node.op == Op::Block && node.operands.size() == 1);
  std::vector<BlockedStart> starts;
  if (isCall || wraps) starts = startsOf(isCall ? *node.function->body : node.body(), factory);
  if (node.op != Op::Sequence && starts.size() < 2) return {{{&node}, node.span}};
  for (BlockedStart& start : starts) {
    Expr copy = node;
    if (isCall) {
      Function* shorter = factory.function(*node.function);
      shorter->body = start.goal.formula;
      copy.function = shorter;
    } else {
      copy.operands.back() = start.goal.formula;
    }
    start.goal.formula = factory.make(std::move(copy));
    start.position += node.op == Op::Sequence ? 1 : 0;
  }
  if (node.op == Op::Sequence)
    starts.insert(starts.begin(), {{node.operands.front()}, node.operand(0).span});
  return starts;
}

}  // namespace

std::optional<BlockedStart> findBlockedStart(const Model& model, Claim goal, const Scope& scope,
                                             const AnalysisOptions& options, ExprFactory& factory) {
  const std::vector<BlockedStart> starts = startsOf(*goal.formula, factory);
  if (!goal.holds || starts.size() < 2) return std::nullopt;
  std::uint64_t effort = budgets::kConflict;
  for (const BlockedStart& start : std::span(starts).first(starts.size() - 1)) {
    std::vector<Claim> claims = constraintsOf(model);
    claims.push_back(start.goal);
    try {
      const Verdict verdict = findWithin(model, scope, claims, options, effort).verdict;
      if (verdict == Verdict::Unknown) return std::nullopt;
      if (verdict == Verdict::Unsat) return start;
    } catch (const DiagnosticError&) {
      return std::nullopt;
    }
  }
  return starts.back();
}

}  // namespace assay::explain
