// A sig is a set of atoms, and not the type of all records with its fields. An assertion that asks
// for the atom with certain fields fails on the first instance that happens to lack it.

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "lint/rules.hpp"

namespace assay {
namespace {

constexpr unsigned kDeepestDefinition = 4;

/// Whether the formula gives a field of `atom` a value that is put together from others.
bool constructs(const Expr& formula, const Variable* atom, unsigned depth = 0) {
  const auto isCombination = [](const Expr& node) {
    return node.op == Op::Union || node.op == Op::Difference || node.op == Op::Intersection ||
           node.op == Op::Override;
  };
  return std::ranges::any_of(conjunctsOf(formula), [&](const Expr* statement) {
    if (statement->op == Op::Call && depth < kDeepestDefinition) {
      const auto argument = std::ranges::find(statement->operands, atom, &Expr::variable);
      return argument != statement->operands.end() &&
             constructs(*statement->function->body,
                        statement->function->parameters[argument - statement->operands.begin()],
                        depth + 1);
    }
    if (statement->op != Op::Equal || statement->negated) return false;
    const auto defines = [&](const Expr& own, const Expr& value) {
      const bool isField =
          own.op == Op::Join && own.operand(0).variable == atom && own.body().op == Op::FieldRef;
      const auto isSameField = [&](const Expr& node) { return node.field == own.body().field; };
      return isField && !mentions(value, atom) && (isCombination(value) || hasArithmetic(value)) &&
             reaches(value, isSameField);
    };
    return defines(statement->operand(0), statement->body()) ||
           defines(statement->body(), statement->operand(0));
  });
}

/// The existential quantifiers that an assertion concludes, and that ask for an atom with given
/// fields.
void findDemands(const Expr& formula, std::vector<const Expr*>& demands, unsigned depth = 0) {
  for (const Expr* statement : conjunctsOf(formula)) {
    const Op op = statement->op;
    if (op == Op::ForAll || op == Op::Implies || op == Op::Let)
      findDemands(statement->body(), demands, depth);
    if (op == Op::Call && depth < kDeepestDefinition)
      findDemands(*statement->function->body, demands, depth + 1);
    if (op != Op::ForSome) continue;
    const Declaration& declaration = statement->declarations.front();
    const auto isBuilt = [&](const Variable* each) { return constructs(statement->body(), each); };
    if (declaration.bound->op == Op::SigRef && isFirstOrder(declaration) &&
        std::ranges::any_of(declaration.variables, isBuilt))
      demands.push_back(statement);
  }
}

/// Watches the comprehensions that pick out the atom with given fields.
class LookupProbe : public Probe {
 public:
  [[nodiscard]] bool watches(const Expr& node) const override {
    if (node.op != Op::Comprehension || node.arity != 1) return false;
    const Declaration& declaration = node.declarations.front();
    return declaration.bound->op == Op::SigRef && isDeclared(*declaration.bound->sig) &&
           constructs(node.body(), declaration.variables.front());
  }
  void relation(const Visit& visit, TupleSet& value) override {
    missed = value.empty() ? &visit.node() : nullptr;
  }

  /// The last to be evaluated, if it was empty. Evaluation ends with what makes the assertion
  /// false.
  const Expr* missed = nullptr;
};

void warnOfLookups(const LintContext& context, const CommandResult& result, Warnings& warnings) {
  LookupProbe probe;
  const Expr& assertion = *result.command->formula;
  if (!reaches(assertion, [&](const Expr& node) { return probe.watches(node); })) return;
  Sample sample(context.model, *result.instance, context.bench.options());
  sample.evaluator.setProbe(&probe);
  if (context.bench.satisfies(sample, {&assertion}) != Truth::False || probe.missed == nullptr)
    return;
  warnings.push_back(warning(
      Code::MissingGenerator, probe.missed->span,
      fmt::format(
          "this is empty in the counterexample of `{}`, since nothing makes a `{}` exist for "
          "every value of its fields",
          result.command->label, probe.missed->declarations.front().bound->sig->name),
      "a function only picks among the atoms that an instance happens to have; a claim about `all` "
      "of its result passes on nothing for the same reason"));
}

}  // namespace

void warnOfGenerators(const LintContext& context, Warnings& warnings) {
  Workbench& bench = context.bench;
  for (const CommandResult& result : context.results) {
    if (!result.failed() || !result.instance || result.command->kind != CommandKind::Check)
      continue;
    warnOfLookups(context, result, warnings);
    std::vector<const Expr*> demands;
    findDemands(*result.command->formula, demands);
    if (demands.empty()) continue;
    Sample sample(context.model, *result.instance, bench.options());
    for (const Expr* demand : demands) {
      const Expr* granted =
          context.rewritten(*result.command->formula, bench.forced({&demand, 1}, true));
      if (bench.satisfies(sample, {granted}) != Truth::True) continue;
      const Declaration& declaration = demand->declarations.front();
      warnings.push_back(warning(
          Code::MissingGenerator, {demand->span.file, demand->span.begin, declaration.span.end},
          fmt::format("`some {0}: {1}` ranges only over the atoms that an instance happens to "
                      "have, and nothing makes a `{1}` exist for every value of its fields",
                      declaration.variables.front()->name, declaration.bound->sig->name),
          "claim something of all such atoms that do exist, or add a fact that generates them, "
          "with a scope large enough for all"));
    }
  }
}

}  // namespace assay
