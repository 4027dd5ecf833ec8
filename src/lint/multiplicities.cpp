// A fact about how many values a field has cannot loosen the field's declaration. If it follows
// from the declaration and allows more, its author has probably misread the declaration.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "edit/formulas.hpp"
#include "edit/notation.hpp"
#include "lint/rules.hpp"

namespace assay {
namespace {

/// The one field that the formula speaks of, if it counts and the field's declaration does too.
const Field* countedField(const Model& model, const Expr& formula) {
  const RelationSet subject = subjectOf(model, formula);
  const Field* field = subject.size() == 1 ? fieldOf(model, *subject.begin()) : nullptr;
  const auto counts = [](const Expr& node) {
    return (node.op >= Op::No && node.op <= Op::One) || node.op == Op::Count ||
           node.op == Op::Bounded || node.op == Op::ForLone || node.op == Op::ForSome ||
           node.op == Op::None || node.multiplicity != Multiplicity::Set;
  };
  const bool isCounted = field != nullptr && field->arity == 2 && !field->isDefined &&
                         field->declaration.multiplicity != Multiplicity::Set;
  return isCounted && reaches(formula, counts) ? field : nullptr;
}

/// `some this: Owner | test this.field`, or with `denied` its body's opposite.
Claim someOwnerWith(const Field& field, Op test, bool denied, ExprFactory& factory) {
  const Variable& self = *field.owner->self;
  const Expr* body = factory.make(
      test, {factory.make(Op::Join, {factory.reference(self), factory.reference(field)})});
  if (denied) body = factory.make(Op::Not, {body});
  return {quantify(Op::ForSome, {{.variables = {&self}, .bound = factory.reference(*field.owner)}},
                   body, factory)};
}

/// What the statement allows, if the declaration implies it and allows less.
std::optional<Multiplicity> looserReading(const LintContext& context, std::size_t command,
                                          const explain::Statement& statement, const Field& field) {
  Survey& survey = context.survey;
  if (survey.solveDeclared(command, {opposite(statement.claim)}) != Answer::Unsatisfiable)
    return std::nullopt;
  explain::Assumptions others;
  for (const explain::Statement& each : survey.declarations()) {
    if (each.constraint->field != &field) others.emplace_back(each.claim);
  }
  const auto isPossible = [&](const explain::Assumptions& claims) {
    return survey.solve(command, joined(others, claims)) == Answer::Satisfiable;
  };
  // A bound as large as the scope holds for that reason, whatever is declared.
  const explain::Assumptions broken{opposite(statement.claim)};
  if (!isPossible(broken) &&
      (survey.solveWithRoom(command, broken, others) != Answer::Satisfiable ||
       survey.solveWithRoom(command, broken, assumptionsOf(survey.declarations())) !=
           Answer::Unsatisfiable))
    return std::nullopt;
  ExprFactory& factory = context.bench.factory();
  const bool none = isPossible({statement.claim, someOwnerWith(field, Op::No, false, factory)});
  const bool many = isPossible({statement.claim, someOwnerWith(field, Op::Lone, true, factory)});
  const Multiplicity declared = field.declaration.multiplicity;
  if ((!none || declared == Multiplicity::Lone) && (!many || declared == Multiplicity::Some))
    return std::nullopt;
  return none && many ? Multiplicity::Set : none ? Multiplicity::Lone : Multiplicity::Some;
}

Diagnostic weakerThanDeclared(const Model& model, const explain::Statement& statement,
                              const Field& field, Multiplicity allowed) {
  const Declaration& declaration = field.declaration;
  const char* meaning = declaration.multiplicity == Multiplicity::One    ? "exactly one"
                        : declaration.multiplicity == Multiplicity::Lone ? "at most one"
                                                                         : "at least one";
  Diagnostic told = warning(
      Code::WeakerThanDeclaration, statement.source->span,
      fmt::format("this says nothing, since each `{}` has {} `{}` by its declaration",
                  field.owner->name, meaning, field.name),
      fmt::format(
          "a fact cannot loosen a declaration; to allow what it allows, declare `{}` as `{}`",
          field.name, spell(allowed)));
  const bool isSpelled = declaration.multiplicitySpan.valid();
  told.notes = {{declaration.span, quotedAt(model, declaration.span) +
                                       (isSpelled ? " is the declaration"
                                                  : " has no multiplicity, which means `one`")}};
  const Span bound = declaration.bound->span;
  if (isSpelled || declaration.bound->op == Op::SigRef) {
    told.cure = {fmt::format("declare `{}` as `{}`", field.name, spell(allowed)),
                 {isSpelled ? TextEdit{declaration.multiplicitySpan, spell(allowed)}
                            : TextEdit{{bound.file, bound.begin, bound.begin},
                                       fmt::format("{} ", spell(allowed))}}};
  }
  return told;
}

}  // namespace

void warnOfWeakFacts(const LintContext& context, Warnings& warnings) {
  for (const explain::Statement& statement : context.survey.facts()) {
    const Field* field = countedField(context.model, *statement.claim.formula);
    if (field == nullptr || !isWritten(context.model, *statement.source)) continue;
    if (const auto allowed = looserReading(context, 0, statement, *field))
      warnings.push_back(weakerThanDeclared(context.model, statement, *field, *allowed));
  }
}

}  // namespace assay
