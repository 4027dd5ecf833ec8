// That an expression is wrong, with no correction to show for it: the ranking of last resort, and
// the only one where several edits are needed at once.

#include "diagnose/generators/generators.hpp"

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

bool isCertain(Code code) {
  return code == Code::AlwaysEmpty || code == Code::ConstantComparison ||
         code == Code::UnionOfNumbers;
}

}  // namespace

Hypothesis blame(const Judge& judge, const Candidate& candidate) {
  Hypothesis hypothesis{
      .mistake = judge.context.principal().impossible ? Mistake::TooStrong : Mistake::Expression,
      .span = shownSpan(judge.model, candidate.place->node()),
      .place = candidate.place,
      .rationale = {.paragraph = candidate.place->paragraph, .oddity = candidate.oddity},
      .evidence = candidate.evidence};
  if (candidate.warning == nullptr) return hypothesis;
  hypothesis.rationale.quote(*candidate.warning);
  // In a conflict, what a warning shows to be constant or mistyped is wrong whatever it should be.
  Evidence& evidence = hypothesis.evidence;
  evidence.set(Feature::Trap,
               judge.context.principal().impossible && isCertain(candidate.warning->code) &&
                   (evidence.has(Feature::Cause) || evidence.has(Feature::InConflict)));
  return hypothesis;
}

void suspectExpressions(Judge& judge) {
  const SearchContext& context = judge.context;
  for (const Candidate& candidate : context.candidates) {
    // A block is represented by its statements.
    if (candidate.place->node().op == Op::Block) continue;
    Hypothesis hypothesis = blame(judge, candidate);
    Evidence& evidence = hypothesis.evidence;
    evidence.set(Feature::OpenExpression);
    evidence.set(Feature::OpenConflict, evidence.has(Feature::InConflict));
    evidence.set(Feature::Compound, !isElementary(*candidate.place));
    if (!evidence.has(Feature::Cause)) evidence.set(Feature::Specified, 0);
    // A compound formula owes its published score to its parts.
    if (!isElementary(*candidate.place)) evidence.set(Feature::Difference, 0);
    judge.accept(std::move(hypothesis));
  }
}

}  // namespace assay
