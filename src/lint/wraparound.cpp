// An instance relies on overflow if it is no instance once its arithmetic is done exactly. Overflow
// that changes nothing is common, and gets no warning.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <vector>

#include "edit/scope_edits.hpp"
#include "lint/rules.hpp"
#include "model/typing.hpp"
#include "query/consequences.hpp"
#include "query/overflow.hpp"

namespace assay {
namespace {

/// Literals and counts of all the integers have their warning from the text.
bool isEvident(const Expr& node) { return node.op == Op::Number || countsAllIntegers(node); }

Diagnostic reliance(const LintContext& context, std::size_t position, const Expr& node) {
  const Model& model = context.model;
  Workbench& bench = context.bench;
  const Command& command = *context.results[position].command;
  const char* found = command.kind == CommandKind::Check ? "counterexample" : "instance";
  const bool prevented = bench.options().semantics.preventOverflow;
  const auto width = static_cast<int>(bench.scope(position).bitWidth);
  const int half = 1 << (std::max(width, 1) - 1);
  Diagnostic told = warning(
      Code::Overflow, node.span,
      fmt::format(
          "the {} of `{}` exists only because {} goes beyond the integers, {} to {}, and {}", found,
          command.label, quotedAt(model, node.span), -half, half - 1,
          prevented ? "so what compares it is undefined" : "wraps around"),
      prevented ? "bound the numbers with a fact, or widen the integers"
                : "bound the numbers with a fact, widen the integers, or leave such instances out "
                  "with --no-overflow");
  if (context.allowance.spent() || command.isDefault || isUnbounded(model, bench.scope(position)))
    return told;
  const ScopeClause wider = withBitWidth(command.scope, width + 1);
  const Outcome outcome = solveInScope(bench, command, wider, {.budget = budgets::kWarning});
  if (outcome.verdict == Verdict::Unsat) {
    const std::string scope = spellScope(model, command, wider);
    told.help = fmt::format("with `{}` there is no {}", scope, found);
    told.cure = {fmt::format("write `{}`", scope), changeScope(model, command, wider).edits};
  }
  return told;
}

}  // namespace

bool hasArithmetic(const Expr& expr) {
  return reaches(expr, [](const Expr& node) {
    return (isNumeric(node.op) && node.op != Op::Number) ||
           (node.op == Op::Call && isBundled(*node.function) && listsIntegers(node.type));
  });
}

void warnOfWraparound(const LintContext& context, Warnings& warnings) {
  const auto isArithmetic = [](const Claim& claim) { return hasArithmetic(*claim.formula); };
  std::vector<Claim> facts = constraintsOf(context.model);
  std::erase_if(facts, std::not_fn(isArithmetic));
  std::set<Span> told;
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    const CommandResult& result = context.results[command];
    std::vector<Claim> claims = facts;
    if (isArithmetic(goalOf(*result.command)))
      claims.insert(claims.begin(), goalOf(*result.command));
    if (!result.instance || claims.empty()) continue;
    const Expr* node = decisiveOverflow(context.bench, *result.instance, claims);
    if (node != nullptr && !isEvident(*node) && told.insert(node->span).second)
      warnings.push_back(reliance(context, command, *node));
  }
}

}  // namespace assay
