// The author may well have wanted a recent change, so to undo it is only one of the corrections
// that gain from being at that place.

#include <algorithm>

#include "diagnose/generators/generators.hpp"
#include "edit/scope_edits.hpp"
#include "explain/statements.hpp"

namespace assay {
namespace {

/// The place and the kind of mistake that the change was, if it may be blamed.
std::optional<Hypothesis> blameChange(Judge& judge, const TextEdit& edit) {
  const Paragraph* paragraph = explain::paragraphAround(judge.model, edit.span);
  if (paragraph == nullptr || edit.span.begin == paragraph->span.end) {
    Hypothesis lack = lackOfFact(judge, judge.context.topic);
    return lack.rationale.paragraph != nullptr ? std::optional(lack) : std::nullopt;
  }
  const Candidate* candidate = judge.context.candidateAround(edit.span);
  const bool addsStatement = edit.span.size() == 0 && paragraph->kind == ParagraphKind::Predicate &&
                             (candidate == nullptr || candidate->place->node().op == Op::Block);
  if (candidate != nullptr && !addsStatement) return blame(judge, *candidate);
  const Trust& trust = judge.bench.sites().trust();
  const bool isQuestion =
      paragraph->kind == ParagraphKind::Assertion || paragraph->kind == ParagraphKind::Command;
  if (!trust.mayDoubt(*paragraph)) return std::nullopt;
  const bool isScope = std::ranges::any_of(judge.model.commands, [&](const Command& command) {
    return isInScopeClause(judge.model, command, edit.span);
  });
  const Mistake mistake = isScope                                 ? Mistake::Scope
                          : isQuestion                            ? Mistake::Assertion
                          : addsStatement                         ? Mistake::Condition
                          : paragraph->kind == ParagraphKind::Sig ? Mistake::Declaration
                                                                  : Mistake::Expression;
  return Hypothesis{
      .mistake = mistake, .span = paragraph->span, .rationale = {.paragraph = paragraph}};
}

}  // namespace

void proposeReversal(Judge& judge) {
  if (!judge.context.reversal) return;
  const Fix& undo = *judge.context.reversal;
  std::optional<Hypothesis> hypothesis = blameChange(judge, undo.edits.front());
  if (!hypothesis) return;
  // What was added was mostly added for a reason, and needs mending rather than deleting.
  const bool onlyDeletes = std::ranges::all_of(
      undo.edits, [](const TextEdit& each) { return quotedCode(each.text) == "``"; });
  Rationale& rationale = hypothesis->rationale;
  rationale.trap = "it was changed since the command last passed, and that change is why it fails";
  hypothesis->evidence.set(onlyDeletes ? Feature::Deletion : Feature::Trap);
  hypothesis->evidence.set(Feature::Changed);
  hypothesis->evidence.set(Feature::Question, 0);
  const std::unique_ptr<EditedModel> edited = EditedModel::load(judge.bench, undo.edits);
  if (const std::optional<bool> proved = edited ? judge.judgeEdited(*edited) : std::nullopt) {
    rationale.proved = *proved;
    hypothesis->correction = undo;
  }
  judge.accept(std::move(*hypothesis));
}

}  // namespace assay
