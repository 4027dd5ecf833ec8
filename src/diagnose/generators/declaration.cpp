// Another multiplicity, `abstract` or `disj` changes types and scopes, so each such edit is judged
// on the model read again. Only declarations that the pairs or the conflict point to are tried.

#include <algorithm>

#include "diagnose/generators/generators.hpp"
#include "edit/declaration_edits.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

Hypothesis blameDeclaration(const Sig& sig, const Field* field) {
  const Span name = sig.nameSpan;
  return {.mistake = Mistake::Declaration,
          .span = field != nullptr
                      ? field->declaration.span
                      : Span{name.file, std::min(sig.paragraph->span.begin, name.begin), name.end},
          .rationale = {.paragraph = sig.paragraph,
                        .relations = {field != nullptr ? field->id : sig.id}}};
}

bool isInConflict(const Failure& failure, const DeclarationEdit& edit) {
  const auto& conflict = failure.diagnosis.conflict;
  return conflict && std::ranges::any_of(conflict->members, [&](const Requirement& member) {
           const Constraint* constraint = member.statement ? nullptr : member.constraint;
           return constraint && constraint->sig == edit.sig && constraint->field == edit.field;
         });
}

bool concerns(const Failure& failure, const DeclarationEdit& edit) {
  if (failure.impossible && isInConflict(failure, edit)) return edit.loosens && !edit.tightens;
  // A `one sig` limits its scope, and so is in no conflict of constraints.
  if (failure.impossible && edit.field == nullptr && edit.sig->multiplicity == Multiplicity::One) {
    const auto& conflict = failure.diagnosis.conflict;
    const auto namesIt = [&](const Requirement& member) {
      return member.statement != nullptr && relationsIn(*member.statement).contains(edit.sig->id);
    };
    return conflict && !edit.tightens &&
           (std::ranges::any_of(conflict->members, namesIt) ||
            (conflict->sigs.contains(edit.sig->id) && edit.sig->isTopLevel()));
  }
  if (!failure.hasCounterexample() || !edit.tightens || edit.loosens) return false;
  return edit.field != nullptr || edit.sig->multiplicity == Multiplicity::Set;
}

Feature kindOf(const DeclarationEdit& edit) {
  if (edit.field == nullptr && edit.loosens && edit.sig->multiplicity == Multiplicity::One)
    return edit.fix.edits.front().text.empty() ? Feature::Plural : Feature::Declaration;
  if (!edit.isOneStep) return Feature::Declaration;
  if (edit.loosens) return edit.field != nullptr ? Feature::Loosening : Feature::Declaration;
  const bool isUsual = edit.field != nullptr ? edit.limitsToOne
                                             : edit.keyword == DeclarationEdit::Keyword::Abstract &&
                                                   edit.sig->children.size() > 1;
  return isUsual ? Feature::Multiplicity : Feature::Declaration;
}

/// False if a known counterexample survives the edit, which takes no solver to see.
bool mayRemoveCounterexamples(Judge& judge, EditedModel& edited) {
  return std::ranges::none_of(judge.counterexamples(), [&](const auto& known) {
    Sample sample(*edited.model, known.sample->instance, judge.bench.options());
    return edited.bench.fits(sample) == Truth::True;
  });
}

bool leavesNoInstance(EditedModel& edited, std::size_t command) {
  Workbench& bench = edited.bench;
  return bench.find(command, bench.original(), {}, within(budgets::kGlance)).verdict ==
         Verdict::Unsat;
}

}  // namespace

void proposeDeclarations(Judge& judge) {
  const Failure& failure = judge.context.principal();
  std::vector<DeclarationEdit> edits = declarationEdits(judge.model, judge.bench.sites().trust());
  std::erase_if(edits, [&](const DeclarationEdit& edit) {
    return !std::ranges::all_of(judge.context.failures,
                                [&](const Failure* each) { return concerns(*each, edit); });
  });
  const auto isAtStake = [&](const DeclarationEdit& edit) {
    const RelationId relation = edit.field != nullptr ? edit.field->id : edit.sig->id;
    return failure.differing.contains(relation) || judge.context.topic.contains(relation);
  };
  std::ranges::stable_partition(edits, isAtStake);
  const Allowance allowance(judge.bench, budgets::kDeclarations);
  for (const DeclarationEdit& edit : edits) {
    Hypothesis hypothesis = blameDeclaration(*edit.sig, edit.field);
    Evidence& evidence = hypothesis.evidence;
    evidence.set(kindOf(edit));
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, isAtStake(edit));
    evidence.set(Feature::InConflict, isInConflict(failure, edit));
    // Making a sig `one` or `lone` shrinks it, and every scenario with it.
    evidence.set(Feature::Lost, edit.field == nullptr && !failure.impossible && edit.limitsToOne);
    if (allowance.spent() || !judge.isWorthTrying(evidence)) continue;
    const std::unique_ptr<EditedModel> edited = EditedModel::load(judge.bench, edit.fix.edits);
    if (!edited || !mayRemoveCounterexamples(judge, *edited)) continue;
    const std::optional<bool> proved = judge.judgeEdited(*edited);
    if (!proved || leavesNoInstance(*edited, failure.command)) continue;
    if (judge.context.input.signals.on(Signal::Scenarios)) {
      setLoss(hypothesis, judge.good.shareLostIn(*edited));
    }
    hypothesis.rationale.proved = *proved;
    hypothesis.correction = edit;
    judge.accept(std::move(hypothesis));
  }
}

void suspectDeclarations(Judge& judge) {
  const auto& conflict = judge.context.principal().diagnosis.conflict;
  if (!conflict) return;
  for (const Requirement& member : conflict->members) {
    const Constraint* constraint = member.constraint;
    if (constraint == nullptr || isFact(*constraint) ||
        !judge.bench.sites().trust().editable(member.span()))
      continue;
    Hypothesis hypothesis = blameDeclaration(*constraint->sig, constraint->field);
    hypothesis.evidence.set(Feature::OpenDeclaration);
    hypothesis.evidence.set(Feature::InConflict);
    judge.accept(std::move(hypothesis));
  }
}

}  // namespace assay
