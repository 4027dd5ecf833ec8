// The multiplicity of a parameter binds only when its predicate is run by name. In a call the
// argument is simply substituted, so `d in Licensed` holds of no driver at all.

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "edit/notation.hpp"
#include "lint/rules.hpp"
#include "model/typing.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostArguments = 12;

/// Whether by the declarations it is exactly one atom. Variables are taken at their word.
bool isSurelyOne(const Expr& node) {
  switch (node.op) {
    case Op::VarRef: return true;
    case Op::SigRef: return node.sig->multiplicity == Multiplicity::One;
    case Op::Prime: return isSurelyOne(node.body());
    case Op::Call: return node.operands.empty() || listsIntegers(node.type);
    case Op::Join: {
      const Field* field = node.body().field;
      return field != nullptr && field->declaration.multiplicity == Multiplicity::One &&
             isSurelyOne(node.operand(0)) && isSubtype(node.operand(0).type, field->owner->type);
    }
    default: return isNumeric(node.op) || node.op == Op::String;
  }
}

struct Breach {
  /// The call of a predicate, or the formula around that of a function.
  const Expr* formula = nullptr;
  const Expr* argument = nullptr;
  const Declaration* declaration = nullptr;
  const Variable* parameter = nullptr;
  /// `Some` or `Lone`: what the declaration says of the argument, and the call does not ensure.
  Op test = Op::Some;
};

/// Whether an empty argument can make the predicate hold for no reason, and the predicate does not
/// provide for one.
bool isTakenForGranted(const Function& function, const Variable* parameter) {
  const auto isTested = [&](const Expr& node) {
    const bool tests =
        node.op == Op::Equal || node.op == Op::No || node.op == Op::Some || node.op == Op::One;
    return tests && std::ranges::count(node.operands, parameter, &Expr::variable) > 0;
  };
  return !reaches(*function.body, isTested) && reaches(*function.body, [&](const Expr& node) {
    return (node.op == Op::In || node.op == Op::No) && mentions(node.operand(0), parameter);
  });
}

void addBreaches(const Expr& formula, const Expr& call, std::vector<Breach>& breaches) {
  auto next = call.operands.begin();
  for (const Declaration& declaration : call.function->declarations) {
    for (const Variable* parameter : declaration.variables) {
      const Expr* argument = *next++;
      // People pass `none` and whole sets to a plain `x: A` on purpose.
      const bool isStated = declaration.multiplicitySpan.valid();
      if (argument->arity != 1 || isSurelyOne(*argument)) continue;
      if (!isStated && !(call.isFormula() && argument->op == Op::Join &&
                         isTakenForGranted(*call.function, parameter)))
        continue;
      const Multiplicity declared = declaration.multiplicity;
      if (declared == Multiplicity::One || declared == Multiplicity::Some)
        breaches.push_back({&formula, argument, &declaration, parameter, Op::Some});
      if (isStated && (declared == Multiplicity::One || declared == Multiplicity::Lone))
        breaches.push_back({&formula, argument, &declaration, parameter, Op::Lone});
    }
  }
}

/// For the calls in an atomic formula, down to the next binder.
void findBreaches(const Expr& formula, const Expr& node, std::vector<Breach>& breaches) {
  if (!node.declarations.empty() || node.op == Op::Let || node.op == Op::Prime) return;
  if (isOwnCall(node)) addBreaches(formula, node, breaches);
  for (const Expr* operand : node.operands) {
    if (!operand->isFormula()) findBreaches(formula, *operand, breaches);
  }
}

/// Whether some instance of the facts, or of a command, would be none if the call enforced the
/// multiplicity.
bool matters(const LintContext& context, const Breach& breach) {
  ExprFactory& factory = context.bench.factory();
  const Replacement enforced{
      breach.formula,
      factory.make(Op::And, {breach.formula, factory.make(breach.test, {breach.argument})})};
  Rewriter rewriter(context.bench.sites(), factory, {&enforced, 1});
  for (const Constraint& fact : context.model.constraints) {
    for (const Expr* statement : conjunctsOf(*fact.formula)) {
      if (rewriter.affects(statement) &&
          context.findExample(0, {{rewriter.rewrite(statement), false}}) != nullptr)
        return true;
    }
  }
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    const Claim goal = context.bench.original().goals[command];
    if (!context.results[command].instance || !rewriter.affects(goal.formula)) continue;
    if (context.findExample(command, {goal, {rewriter.rewrite(goal.formula), !goal.holds}}) !=
        nullptr)
      return true;
  }
  return false;
}

}  // namespace

void warnOfArguments(const LintContext& context, Warnings& warnings) {
  std::vector<Breach> breaches;
  forEachWritten(context.model, [&](const Expr& node, const Expr* /*holder*/) {
    if (node.isFormula()) findBreaches(node, node, breaches);
  });
  breaches.resize(std::min(breaches.size(), kMostArguments));
  const Expr* told = nullptr;
  for (const Breach& breach : breaches) {
    if (breach.formula == told || !matters(context, breach)) continue;
    told = breach.formula;
    const std::string test = fmt::format("{} {}", breach.test == Op::Some ? "some" : "lone",
                                         context.model.sources->text(breach.argument->span));
    Diagnostic& added = warnings.emplace_back(warning(
        Code::ParameterMultiplicity, breach.formula->span,
        fmt::format("{} can {} while this holds, since a call does not enforce that `{}` is `{}`",
                    quotedAt(context.model, breach.argument->span),
                    breach.test == Op::Some ? "be empty" : "have several atoms",
                    breach.parameter->name, spell(breach.declaration->multiplicity)),
        "state it as a constraint, or declare the parameter with the multiplicity that it can "
        "have"));
    added.notes = {{breach.declaration->span, "the parameter is declared here"}};
    const Span call = breach.formula->span;
    added.cure = {"also require " + quotedCode(test),
                  {{call, fmt::format("({} and {})", test, context.model.sources->text(call))}}};
  }
}

}  // namespace assay
