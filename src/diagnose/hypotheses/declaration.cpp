// Another multiplicity, `abstract` or `disj` changes types and scopes, so each such edit is judged
// on the model read again. Only declarations that the pairs or the conflict point to are tried.

#include <algorithm>

#include "diagnose/hypotheses/hypotheses.hpp"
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
          .grounds = {.paragraph = sig.paragraph,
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
    return failure.diagnosis.conflict && failure.diagnosis.conflict->sigs.contains(edit.sig->id) &&
           edit.sig->isTopLevel();
  }
  if (!failure.hasCounterexample() || !edit.tightens || edit.loosens) return false;
  return edit.field != nullptr || edit.sig->multiplicity == Multiplicity::Set;
}

Feature kindOf(const DeclarationEdit& edit) {
  if (!edit.isOneStep) return Feature::Declaration;
  if (edit.loosens) return edit.field != nullptr ? Feature::Loosening : Feature::Declaration;
  const bool isUsual = edit.field != nullptr ? edit.limitsToOne
                                             : edit.keyword == DeclarationEdit::Keyword::Abstract &&
                                                   edit.sig->children.size() > 1;
  return isUsual ? Feature::Multiplicity : Feature::Declaration;
}

/// Whether some statement equates the field's value with a single atom, overrides it, or passes it
/// for one.
bool isTreatedAsSingular(const MistakeSearch& search, const Field& field) {
  const auto isValue = [&](const Expr& node) {
    const Expr* relation = &node;
    while (relation->op == Op::Join) relation = &relation->body();
    return node.arity == 1 && relation->field == &field;
  };
  const auto isOne = [](const Expr& node) { return isScalar(node) && node.op != Op::None; };
  return std::ranges::any_of(search.bench.sites().all(), [&](const Site* site) {
    const Expr& node = *site->node;
    if (node.op == Op::Override) return relationsIn(node.operand(0)).contains(field.id);
    if (node.op == Op::Call) {
      const auto passed = [&](const Expr* argument) { return isValue(*argument); };
      return std::ranges::any_of(node.operands, passed) &&
             std::ranges::all_of(node.function->declarations, isFirstOrder);
    }
    if (node.op != Op::Equal && node.op != Op::In) return false;
    const Expr& left = node.operand(0);
    if (node.op == Op::In) return isValue(left) && node.body().op != Op::Join;
    return (isValue(left) && isOne(node.body())) || (isValue(node.body()) && isOne(left));
  });
}

/// False if a known counterexample survives the edit, which takes no solver to see.
bool mayRemoveCounterexamples(MistakeSearch& search, EditedModel& edited) {
  return std::ranges::none_of(search.counterexamples(), [&](const auto& known) {
    Sample sample(*edited.model, known.sample->instance, search.bench.options());
    return edited.bench.fits(sample) == Truth::True;
  });
}

}  // namespace

void proposeDeclarations(MistakeSearch& search) {
  const Failure& failure = search.principal();
  std::vector<DeclarationEdit> edits = declarationEdits(search.model, search.bench.sites().trust());
  std::erase_if(edits, [&](const DeclarationEdit& edit) {
    return !std::ranges::all_of(search.failures,
                                [&](const Failure* each) { return concerns(*each, edit); });
  });
  const auto isAtStake = [&](const DeclarationEdit& edit) {
    const RelationId relation = edit.field != nullptr ? edit.field->id : edit.sig->id;
    return failure.differing.contains(relation) || search.topic.contains(relation);
  };
  std::ranges::stable_partition(edits, isAtStake);
  const Allowance allowance(search.bench, budgets::kDeclarations);
  for (const DeclarationEdit& edit : edits) {
    Hypothesis hypothesis = blameDeclaration(*edit.sig, edit.field);
    Evidence& evidence = hypothesis.grounds.evidence;
    evidence.set(kindOf(edit));
    evidence.set(Feature::Singular, evidence.has(Feature::Multiplicity) && edit.field != nullptr &&
                                        isTreatedAsSingular(search, *edit.field));
    evidence.set(Feature::Cause);
    evidence.set(Feature::Topic, isAtStake(edit));
    evidence.set(Feature::InConflict, isInConflict(failure, edit));
    // Making a sig `one` or `lone` shrinks it, and every scenario with it.
    evidence.set(Feature::Lost, edit.field == nullptr && !failure.impossible && edit.limitsToOne);
    if (allowance.spent() || !search.isWorthTrying(evidence)) continue;
    const std::unique_ptr<EditedModel> edited = EditedModel::load(search.bench, edit.fix.edits);
    if (!edited || !mayRemoveCounterexamples(search, *edited)) continue;
    const std::optional<bool> proved = search.judgeEdited(*edited);
    if (!proved) continue;
    if (search.tools.signals.on(Signal::Scenarios)) {
      setLoss(hypothesis, search.good->shareLostIn(*edited));
    }
    hypothesis.grounds.proved = *proved;
    hypothesis.correction = Correction{.text = edit.fix};
    search.accept(std::move(hypothesis));
  }
}

std::vector<Hypothesis> openDeclarations(MistakeSearch& search) {
  std::vector<Hypothesis> open;
  const auto& conflict = search.principal().diagnosis.conflict;
  if (!conflict) return open;
  for (const Requirement& member : conflict->members) {
    const Constraint* constraint = member.constraint;
    if (constraint == nullptr || isFact(*constraint) ||
        !search.bench.sites().trust().editable(member.span()))
      continue;
    Evidence& evidence =
        open.emplace_back(blameDeclaration(*constraint->sig, constraint->field)).grounds.evidence;
    evidence.set(Feature::OpenDeclaration);
    evidence.set(Feature::InConflict);
  }
  return open;
}

}  // namespace assay
