#include "prose/conflicts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "prose/phrases.hpp"

namespace assay {
namespace {

const char* amount(Multiplicity multiplicity) {
  switch (multiplicity) {
    case Multiplicity::One: return "exactly one";
    case Multiplicity::Lone: return "at most one";
    case Multiplicity::Some: return "at least one";
    case Multiplicity::Set: break;
  }
  return "any number of";
}

std::string describeField(const Model& model, const Field& field) {
  const std::string bound = quote(model, field.declaration.bound->span);
  if (field.isDefined) return fmt::format("`{}` is defined as {}", field.name, bound);
  if (field.declaration.multiplicity == Multiplicity::Set) {
    return fmt::format("the `{}` of every `{}` lies in {}", field.name, field.owner->name, bound);
  }
  return fmt::format("every `{}` has {} `{}` in {}", field.owner->name,
                     amount(field.declaration.multiplicity), field.name, bound);
}

std::string describeDeclaration(const Model& model, const Constraint& constraint) {
  switch (constraint.kind) {
    case ConstraintKind::FieldBound: return describeField(model, *constraint.field);
    case ConstraintKind::FieldDisjoint:
      return fmt::format("`disj` keeps the values of `{}` apart", constraint.field->name);
    case ConstraintKind::Abstract:
      return fmt::format("`{}` is abstract, so each of its atoms is in a sig that extends it",
                         constraint.sig->name);
    case ConstraintKind::SigMultiplicity:
      return fmt::format("there is {} `{}`", amount(constraint.sig->multiplicity),
                         constraint.sig->name);
    case ConstraintKind::SubsetEquality:
      return fmt::format("`{}` equals the sigs that define it", constraint.sig->name);
    case ConstraintKind::Fact:
    case ConstraintKind::SigFact: break;
  }
  return fmt::format("{} must hold", nameOf(model, *constraint.paragraph));
}

/// That a sig's atoms come out of its parent's, with what its exact siblings take first.
std::string describeShare(const Sig& sig, const Scope& scope) {
  const Sig& parent = *sig.parent;
  std::vector<std::string> sharing;
  std::vector<std::string> taken;
  for (const Sig* child : parent.children) {
    const SigLimit& limit = scope.sigs[index(child->id)];
    sharing.push_back("`" + child->name + "`");
    if (limit.exact) taken.push_back(fmt::format("`{}` takes {}", child->name, limit.count));
  }
  return fmt::format("{} {} the {} atoms of `{}`{}{}", listOf(sharing),
                     sharing.size() > 1 ? "share" : "draws on", scope.sigs[index(parent.id)].count,
                     parent.name, taken.empty() ? "" : ", of which ", listOf(taken));
}

/// Unless `all`, only a limit that is not evident from the command's `for` clause.
std::optional<Note> describeLimit(const Sig& sig, const Scope& scope, Span clause, bool all) {
  if (!isDeclared(sig) || sig.isEnum || sig.multiplicity == Multiplicity::One) return std::nullopt;
  const SigLimit& limit = scope.sigs[index(sig.id)];
  if (sig.madeExactBy) {
    return Note{
        *sig.madeExactBy,
        limit.count == 0
            ? fmt::format("ordering `{}` needs a first and a last one, and the scope allows none",
                          sig.name)
            : fmt::format("ordering `{}` makes its scope exact: there are always {} of them",
                          sig.name, limit.count)};
  }
  const std::string atoms = fmt::format("the scope allows {} {} `{}`",
                                        limit.exact ? "exactly" : "at most", limit.count, sig.name);
  switch (limit.origin) {
    case SigLimit::Origin::SumOfChildren:
      return Note{clause, atoms + ", the sum for the sigs that extend it"};
    case SigLimit::Origin::RemainderOfParent:
      return Note{clause, atoms + fmt::format(", which is what remains of `{}`", sig.parent->name)};
    case SigLimit::Origin::Raised:
      return Note{clause, atoms + ", all of them taken by the sigs that extend it"};
    case SigLimit::Origin::Inherited:
      return all ? std::optional(Note{clause, describeShare(sig, scope)}) : std::nullopt;
    default: return limit.exact || all ? std::optional(Note{clause, atoms}) : std::nullopt;
  }
}

/// The sigs of the conflict, with the ordered ones that they share a parent with.
std::set<RelationId> limitedSigs(const Model& model, const Conflict& conflict) {
  std::set<RelationId> sigs = conflict.sigs;
  for (const Sig* sig : model.sigs) {
    if (!sig->madeExactBy) continue;
    const auto isInvolved = [&](const Sig* sibling) { return conflict.sigs.contains(sibling->id); };
    const bool squeezes = !sig->isTopLevel() && sig->parent != nullptr &&
                          std::ranges::any_of(sig->parent->children, isInvolved);
    if (squeezes || conflict.scope.sigs[index(sig->id)].count == 0) sigs.insert(sig->id);
  }
  return sigs;
}

std::vector<Note> describeConflict(const Model& model, const Command& command,
                                   const Conflict& conflict, bool scopeMatters) {
  std::vector<Note> notes;
  const auto add = [&](std::optional<Note> note) {
    if (note && std::ranges::count(notes, note->message, &Note::message) == 0)
      notes.push_back(std::move(*note));
  };
  bool temporal = false;
  for (const Requirement& member : conflict.members) {
    if (member.statement == nullptr) {
      add(Note{member.span(), describeDeclaration(model, *member.constraint)});
      continue;
    }
    if (member.span().size() == 0) continue;  // the command that a model without any is given
    temporal = temporal || looksAhead(*member.statement);
    const std::string who =
        member.constraint ? nameOf(model, *member.constraint->paragraph) : "the command";
    add(Note{member.span(), fmt::format("{} requires {}", who, quote(model, member.span()))});
  }
  for (const RelationId sig : limitedSigs(model, conflict)) {
    add(describeLimit(*model.sigs[index(sig)], conflict.scope, command.scope.span, scopeMatters));
  }
  if (temporal && model.hasVariableRelations) {
    add(Note{command.scope.span,
             conflict.scope.unboundedSteps
                 ? fmt::format("these were singled out among traces of at most {} steps",
                               conflict.scope.mostSteps)
                 : fmt::format("the scope allows traces of at most {} steps",
                               conflict.scope.mostSteps)});
  }
  return notes;
}

}  // namespace

std::vector<Note> conflictNotes(const Model& model, const Diagnosis& diagnosis) {
  if (!diagnosis.conflict) return {};
  return describeConflict(model, *diagnosis.command, *diagnosis.conflict,
                          !diagnosis.sufficientScope.empty());
}

Diagnostic warningOf(const Model& model, const Inconsistency& inconsistency) {
  const Command& check = *inconsistency.command;
  return {
      .code = Code::InconsistentFacts,
      .severity = Severity::Warning,
      .span = check.span,
      .message = fmt::format("`{}` passes only because {}", check.label,
                             inconsistency.temporal ? "no trace satisfies the facts in its scope"
                                                    : "the facts are inconsistent in its scope"),
      .help = "with no instance at all, every assertion holds",
      .notes = inconsistency.conflict
                   ? describeConflict(model, check, *inconsistency.conflict, false)
                   : std::vector<Note>{}};
}

}  // namespace assay
