// Three ways to say less about time than was meant: a check without `always`, a prime on what
// cannot change, and an update without a prime.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "edit/formulas.hpp"
#include "edit/mutation.hpp"
#include "edit/vocabulary.hpp"
#include "lint/obligations.hpp"
#include "lint/rules.hpp"

namespace assay {
namespace {

bool namesVariableRelation(const Expr& node) {
  return (node.op == Op::FieldRef && node.field->isVariable) ||
         (node.op == Op::SigRef && node.sig->isVariable);
}

bool spansTheFuture(const Expr& node) {
  return node.op == Op::Always || node.op == Op::Eventually || node.op == Op::Until ||
         node.op == Op::Releases;
}

/// Whether the formula says how something that varies starts, and not how it goes on.
bool isAboutTheStart(const Expr& formula) {
  return reaches(formula, namesVariableRelation) && !reaches(formula, spansTheFuture);
}

/// Whether every conclusion is about the first steps, although the assertion does not single those
/// out by assuming an initial condition or by spelling out a scenario.
bool lacksAlways(const LintContext& context, const std::vector<Obligation>& obligations) {
  const auto singlesOut = [&](const Expr& node) {
    return node.op == Op::Sequence ||
           (node.op == Op::Call && context.roles.isInitial(node.function) &&
            !reaches(node, spansTheFuture));
  };
  bool varies = false;
  for (const Obligation& each : obligations) {
    const auto isTime = [](const Expr* wrapper) { return wrapper->op == Op::Always; };
    const auto isDeliberate = [&](const Expr* premise) {
      return reaches(*premise, singlesOut) && !reaches(*premise, spansTheFuture);
    };
    if (reaches(*each.conclusion, spansTheFuture) || std::ranges::any_of(each.wrappers, isTime) ||
        std::ranges::any_of(each.premises(), isDeliberate))
      return false;
    varies = varies || reaches(*each.conclusion, namesVariableRelation);
  }
  return varies;
}

/// The `q` of `always p and q`, which reads as `(always p) and q`; or null.
const Expr* beyondAlways(const Model& model, const Expr& assertion) {
  const Expr* found = nullptr;
  forEachReached(assertion, [&](const Expr& node) {
    if (found != nullptr || node.op != Op::And || !isWritten(model, node)) return;
    const Expr& first = node.operand(0);
    const Expr& last = node.body();
    if (first.op == Op::Always && isAboutTheStart(last) && assertion.span.contains(node.span) &&
        model.sources->text(node.span).starts_with("always") &&
        first.span.end == first.body().span.end)
      found = &last;
  });
  return found;
}

/// Where any state can come first, a claim about the first is a claim about all.
bool hasFixedStart(const LintContext& context, const std::vector<Obligation>& obligations) {
  ExprFactory& factory = context.bench.factory();
  explain::StatementSplitter assumed(factory, /*namesWitnesses=*/false);
  for (const Expr* premise : obligations.front().premises()) {
    if (reaches(*premise, spansTheFuture)) assumed.addGoal({premise});
  }
  const auto anyStatement = [&](const auto& test) {
    const auto meets = [&](const explain::Statement& each) { return test(*each.claim.formula); };
    return std::ranges::any_of(context.survey.facts(), meets) ||
           std::ranges::any_of(assumed.statements, meets);
  };
  return anyStatement(isAboutTheStart) && anyStatement([](const Expr& formula) {
           return looksAhead(formula) && reaches(formula, spansTheFuture);
         });
}

/// Whether it is `e' = e`, which does no harm where e is static.
bool isIdleFrame(const Expr& node) {
  return node.op == Op::Equal && !node.negated && looksAhead(node) &&
         shapeOf(node.operand(0), /*ignorePrimes=*/true) ==
             shapeOf(node.operand(1), /*ignorePrimes=*/true) &&
         node.operand(0).freeVariables == node.operand(1).freeVariables;
}

Diagnostic idlePrime(const Model& model, const Expr& prime, RelationId relation) {
  const std::string& name = relationName(model, relation);
  Diagnostic told =
      warning(Code::PrimedStatic, prime.span,
              fmt::format("`{}` is not `var`, so {} is the same as {}", name,
                          quotedAt(model, prime.span), quotedAt(model, prime.body().span)),
              "only what is declared `var` can differ from one state to the next");
  const Field* field = fieldOf(model, relation);
  const Span declared =
      field != nullptr ? field->declaration.span : model.sigs[index(relation)]->paragraph->span;
  told.notes = {{declared, fmt::format("`{}` is declared here", name)}};
  told.cure = {fmt::format("declare `{}` as `var`", name),
               {{{declared.file, declared.begin, declared.begin}, "var "}}};
  return told;
}

/// The `var` relation that lacks a prime in `e = e + x` or `e = plus[e, 1]`; null for other text.
const Expr* unprimedIn(const Expr& node) {
  if (node.op != Op::Equal || node.negated || looksAhead(node)) return nullptr;
  const auto changesFirstOperand = [](const Expr& term) {
    return term.op == Op::Union || term.op == Op::Difference || term.op == Op::Override ||
           (term.op == Op::Call && isBundled(*term.function) && isInteger(term) &&
            term.operands.size() == 2);
  };
  const Expr* old = &node.body();
  while (changesFirstOperand(*old)) old = &old->operand(0);
  const Expr* relation = relationOf(node.operand(0));
  const bool isUpdate = old != &node.body() && sameText(*old, node.operand(0));
  return isUpdate && relation != nullptr && namesVariableRelation(*relation) ? relation : nullptr;
}

}  // namespace

void warnOfMissingPrimes(const Model& model, Warnings& warnings) {
  forEachWritten(model, [&](const Expr& node, const Expr* /*holder*/) {
    const Expr* relation = unprimedIn(node);
    if (relation == nullptr) return;
    const std::string name = quotedAt(model, relation->span);
    Diagnostic& told = warnings.emplace_back(warning(
        Code::MissingPrime, node.span,
        fmt::format("both sides speak of {} in the same state, so this changes nothing", name),
        "an update has a prime on its left side, for the value in the next state"));
    const Span end{relation->span.file, relation->span.end, relation->span.end};
    told.cure = {fmt::format("put a prime on {}", name), {{end, "'"}}};
  });
}

void warnOfMissingAlways(const LintContext& context, Warnings& warnings) {
  if (!context.model.hasVariableRelations) return;
  ExprFactory& factory = context.bench.factory();
  std::set<const Paragraph*> told;
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    const Command& check = *context.results[command].command;
    if (check.kind != CommandKind::Check || check.expectsInstance() ||
        context.bench.scope(command).mostSteps < 2 || !told.insert(check.target).second)
      continue;
    const std::vector<Obligation> obligations = obligationsOf(*check.formula, factory);
    const Expr* beyond = beyondAlways(context.model, *check.formula);
    if (obligations.empty() || (beyond == nullptr && !lacksAlways(context, obligations)) ||
        !hasFixedStart(context, obligations))
      continue;
    if (beyond != nullptr) {
      warnings.push_back(warning(
          Code::MissingAlways, beyond->span,
          "the `always` before this ends at `and`, so this speaks only of the first state",
          "write `always (p and q)`; if the first state is meant, write `(always p) and q`"));
      continue;
    }
    const Expr* everywhere = factory.make(Op::Always, {check.formula});
    const bool failsLater = passes(context.results[command]) &&
                            context.find(command, {{everywhere, false}}).sample != nullptr;
    warnings.push_back(warning(
        Code::MissingAlways,
        check.target->kind == ParagraphKind::Assertion ? check.target->nameSpan : check.span,
        fmt::format("`{}` has no `always`, so it speaks only of the first {}{}", check.label,
                    looksAhead(*obligations.front().conclusion) ? "step" : "state",
                    failsLater ? "; at a later one it can be false" : ""),
        "to claim it of every state, put `always` before it, with parentheses around the whole"));
  }
}

void warnOfIdlePrimes(const Model& model, Warnings& warnings) {
  // The model of a fragment does not list the sigs and fields that it uses.
  if (model.sigs.empty()) return;
  Span frame;
  std::set<RelationId> told;
  const auto mayVary = [](const Expr& node) {
    return namesVariableRelation(node) || node.op == Op::Iden || node.op == Op::ReflexiveClosure ||
           (node.op == Op::SigRef && node.sig->builtin == Sig::Builtin::Univ);
  };
  forEachWritten(model, [&](const Expr& node, const Expr* /*holder*/) {
    if (isIdleFrame(node)) frame = node.span;
    if (node.op != Op::Prime || frame.contains(node.span) || reaches(node, mayVary)) return;
    const RelationSet subject = subjectOf(model, node);
    if (subject.size() != 1) return;
    const Field* field = fieldOf(model, *subject.begin());
    const Sig& sig = field != nullptr ? *field->owner : *model.sigs[index(*subject.begin())];
    if (isDeclared(sig) && told.insert(*subject.begin()).second)
      warnings.push_back(idlePrime(model, node, *subject.begin()));
  });
}

}  // namespace assay
