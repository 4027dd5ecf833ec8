// That an expression is wrong, with no correction to show for it: the ranking of last resort, and
// the only one where several edits are needed at once.

#include <algorithm>
#include <cmath>

#include "diagnose/hypotheses/hypotheses.hpp"

namespace assay {
namespace {

/// The whole of a long quantifier or `let` would hide the part that is meant.
Span shownSpan(const Model& model, const Expr& node) {
  if (model.sources->text(node.span).find('\n') == std::string_view::npos) return node.span;
  Span head;
  if (isQuantifier(node.op)) head = node.declarations.back().span;
  if (node.op == Op::Let) head = node.operand(0).span;
  return node.span.contains(head) ? Span{head.file, node.span.begin, head.end} : node.span;
}

/// Whether the facts without the statement still imply the facts with it.
bool isRedundant(Workbench& bench, std::size_t command, const SourcePlace& statement) {
  if (bench.range().isMiniature()) return false;
  const Variant without = bench.vary(bench.forced(statement.nodes, true));
  return !without.changed.empty() && std::ranges::all_of(without.changed, [&](std::size_t fact) {
    const Claim violated{bench.original().facts[fact], false};
    return bench.solve(command, without, {&violated, 1}, within(budgets::kCorrection)).verdict ==
           Verdict::Unsat;
  });
}

}  // namespace

Hypothesis blame(const MistakeSearch& search, const Lead& lead) {
  Hypothesis hypothesis{
      .mistake = search.principal().impossible ? Mistake::TooStrong : Mistake::Expression,
      .span = shownSpan(search.model, lead.place->node()),
      .place = lead.place,
      .grounds = {
          .paragraph = lead.place->paragraph, .oddity = lead.oddity, .evidence = lead.evidence}};
  if (lead.warning != nullptr) hypothesis.grounds.quote(*lead.warning);
  return hypothesis;
}

void findIdleStatements(MistakeSearch& search) {
  if (search.principal().impossible) return;
  const Allowance allowance(search.bench, budgets::kIdleStatements);
  for (Lead& lead : search.leads) {
    const SourcePlace& place = *lead.place;
    // A redundant statement is a suspect only if it bears on the failure.
    if (!lead.evidence.has(Feature::Cause) || !lead.evidence.has(Feature::Topic)) continue;
    if (const Lead* outer = search.leadAt(place.statement().span); outer != &lead) {
      lead.evidence.set(Feature::Idle, outer != nullptr && outer->evidence.has(Feature::Idle));
    } else if (place.inFacts && place.node().op != Op::Block && place.node().isFormula() &&
               place.polarity == Polarity::Positive && !allowance.spent()) {
      lead.evidence.set(Feature::Idle,
                        isRedundant(search.bench, search.principal().command, place));
    }
  }
}

std::vector<Hypothesis> openExpressions(MistakeSearch& search) {
  const auto isCause = [](const Lead& lead) { return lead.evidence.has(Feature::Cause); };
  const auto causes = static_cast<double>(std::ranges::count_if(search.leads, isCause));
  std::vector<Hypothesis> open;
  for (const Lead& lead : search.leads) {
    // A block is represented by its statements.
    if (lead.place->node().op == Op::Block) continue;
    Evidence& evidence = open.emplace_back(blame(search, lead)).grounds.evidence;
    evidence.set(Feature::OpenExpression);
    evidence.set(Feature::Rivals, std::log1p(causes));
    evidence.set(Feature::Compound, !isElementary(*lead.place));
    if (!isCause(lead)) evidence.set(Feature::Specified, 0);
    // A compound formula owes its published score to its parts.
    if (!isElementary(*lead.place)) evidence.set(Feature::Difference, 0);
  }
  return open;
}

}  // namespace assay
