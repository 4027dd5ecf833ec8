#include "driver/evaluation.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>
#include <utility>

#include "driver/witnesses.hpp"
#include "explain/provenance.hpp"
#include "instance/evaluator.hpp"
#include "instance/naming.hpp"
#include "instance/shown.hpp"
#include "lint/lint.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

/// The names that an exhibit adds to the model's own. A witness never hides a sig or field.
std::vector<Binding> bindingsOf(const Model& model, const Command& command, const Exhibit& exhibit,
                                ExprFactory& factory) {
  std::vector<Binding> bindings;
  const Universe& universe = *exhibit.instance->universe;
  const AtomNames names(model, *exhibit.instance, exhibit.nearest);
  for (std::uint32_t i = universe.integerCount(); i < universe.size(); ++i) {
    const auto atom = static_cast<Atom>(i);
    const Sig* sig = universe.entry(atom).sig;
    if (sig == model.strings || names[atom].empty()) continue;
    bindings.push_back({factory.variable({.name = names[atom], .type = sig->type}),
                        TupleSet(1, universe.atomBits(), {i})});
  }
  std::set<std::string> taken;
  for (const Sig* sig : model.sigs) taken.insert(sig->name);
  for (const Field* field : model.fields) taken.insert(field->name);
  for (const Binding& witness : witnessesOf(command, *exhibit.instance)) {
    const bool plain = witness.value.arity() == witness.variable->arity;
    if (plain && taken.insert(witness.variable->name).second) bindings.push_back(witness);
  }
  return bindings;
}

/// Null, with the diagnostics in `result`, if the expression has errors.
const Expr* typeCheck(Result& result, ExprFactory& factory, std::span<const Binding> bindings) {
  std::vector<const Variable*> variables;
  for (const Binding& binding : bindings) variables.push_back(binding.variable);
  const ExpressionResult loaded =
      loadExpression(*result.model, result.expression, factory, variables);
  result.sources = loaded.sources;
  if (loaded.expr == nullptr || result.evaluations.empty()) {
    result.diagnostics.insert(result.diagnostics.end(), loaded.diagnostics.begin(),
                              loaded.diagnostics.end());
  }
  return loaded.expr;
}

std::vector<Value> valuesOf(const Expr& expr, Evaluator evaluator,
                            std::span<const Binding> bindings, std::size_t steps) {
  constexpr std::size_t kMostTuplesShown = 100'000;
  std::vector<Value> values;
  std::size_t tuples = 0;
  for (std::size_t step = 0; step < steps; ++step) {
    if (expr.isFormula()) {
      values.emplace_back(evaluator.holds(expr, bindings, step));
      continue;
    }
    TupleSet value = evaluator.value(expr, bindings, step);
    tuples += value.size();
    if (tuples > kMostTuplesShown) {
      throw LimitError(
          expr.span,
          fmt::format("this has more than the {} tuples that can be shown", kMostTuplesShown),
          "ask for a part of it, or for a formula about it");
    }
    values.emplace_back(std::move(value));
  }
  return values;
}

/// The relations as expressions that could have the tuple: `f`, or `Owner.f` for a `one` sig.
std::vector<std::string> relationsFor(const Model& model, const Instance& instance,
                                      const Expr& expression, const TupleSet& tuple, bool holding) {
  std::vector<std::string> found;
  for (const ShownRelation& relation : shownRelations(model)) {
    const Field* field = fieldOf(model, relation.id);
    if (relation.interest == ShownRelation::Interest::Hidden ||
        (field == nullptr && !relation.sig->isSubset() && !relation.isVariable))
      continue;
    const Type& type = field != nullptr ? field->type : relation.sig->type;
    const unsigned arity = instance.value(relation.id).arity();
    const bool lacksOwner = arity == tuple.arity() + 1 && isSingleton(*field->owner);
    if (arity != tuple.arity() && !lacksOwner) continue;
    explain::Pattern pattern(lacksOwner ? 1 : 0);
    bool fits = true;
    for (unsigned at = 0; at < tuple.arity(); ++at) {
      fits = fits && overlap(column(type, pattern.size()), column(expression.type, at));
      pattern.emplace_back(tuple.atom(*tuple.begin(), at));
    }
    const bool has = std::ranges::any_of(instance.states, [&](const State& state) {
      return !explain::matchesIn(state[index(relation.id)], pattern).empty();
    });
    if (fits && has == holding)
      found.push_back(lacksOwner ? field->owner->name + "." + field->name : relation.name);
  }
  return found;
}

/// The formula that a question about a tuple stands for.
std::string formulaFor(const Result& result, const Instance& instance, const Expr& expression,
                       const TupleSet& tuple, bool asksWhyNot) {
  const Model& model = *result.model;
  if (tuple.size() != 1) {
    throw ModelError(Code::BadSelection, expression.span, "this is neither a formula nor one tuple",
                     "ask about a formula such as `A$0->A$1 in link`");
  }
  std::vector<std::string> formulas;
  for (const std::string& relation :
       relationsFor(model, instance, expression, tuple, !asksWhyNot)) {
    formulas.push_back(fmt::format(model.hasVariableRelations
                                       ? fmt::runtime("(eventually {} in {})")
                                       : fmt::runtime("{} in {}"),
                                   result.expression, relation));
  }
  if (formulas.empty()) {
    throw ModelError(Code::BadSelection, expression.span,
                     asksWhyNot ? "every relation that could have this tuple has it"
                                : "no relation has this tuple",
                     asksWhyNot ? "ask `:why`" : "ask `:whynot`");
  }
  return fmt::to_string(fmt::join(formulas, asksWhyNot ? " or " : " and "));
}

}  // namespace

void explainExpression(Result& result, bool asksWhyNot, const AnalysisOptions& options,
                       const std::map<const Command*, std::size_t>& shown) {
  const Model& model = *result.model;
  ExprFactory factory(model);
  const Roles roles(model);
  const auto command = std::ranges::find_if(
      result.commands, [](const CommandResult& each) { return each.instance.has_value(); });
  const std::vector<Exhibit> exhibits = result.exhibitsOf(*command);
  const Exhibit& exhibit =
      exhibits.at(shown.contains(command->command) ? shown.at(command->command) : 0);
  const Instance& instance = *exhibit.instance;
  const std::vector<Binding> bindings = bindingsOf(model, *command->command, exhibit, factory);
  result.explanations.clear();
  result.answersWhy = true;
  const Expr* formula = typeCheck(result, factory, bindings);
  if (formula != nullptr && !formula->isFormula()) {
    const TupleSet tuple =
        Evaluator(model, instance, options.semantics, options.stop).value(*formula, bindings);
    result.expression = formulaFor(result, instance, *formula, tuple, asksWhyNot);
    formula = typeCheck(result, factory, bindings);
  }
  if (formula == nullptr) return;
  std::optional<explain::Story>& story = result.explanations[command->command].story;
  story = explain::storyOf({model, instance, options.semantics, options.stop}, roles, exhibit.steps,
                           {*formula, bindings, goalOf(command->executed())});
  if (!story) throw LimitError(formula->span, "it takes too much work to tell why");
}

void evaluateExpression(Result& result, const AnalysisOptions& options,
                        const std::map<const Command*, std::size_t>& shown) {
  const Model& model = *result.model;
  ExprFactory factory(model);
  bool isWarned = false;
  for (const CommandResult& command : result.commands) {
    const std::vector<Exhibit> exhibits = result.exhibitsOf(command);
    const std::size_t position = shown.contains(command.command) ? shown.at(command.command) : 0;
    if (position >= exhibits.size()) continue;
    const Exhibit& exhibit = exhibits[position];
    const std::vector<Binding> bindings = bindingsOf(model, *command.command, exhibit, factory);
    const Expr* expr = typeCheck(result, factory, bindings);
    if (expr == nullptr) return;
    const auto valuesIn = [&](const Instance& instance) {
      return valuesOf(*expr, Evaluator(model, instance, options.semantics, options.stop), bindings,
                      stepCount(exhibit));
    };
    Evaluation evaluation{command.command, position, valuesIn(*exhibit.instance)};
    if (exhibit.nearest != nullptr) evaluation.inNearest = valuesIn(*exhibit.nearest);
    result.evaluations.push_back(std::move(evaluation));
    if (isWarned) continue;
    std::optional<Diagnostic> wrapped =
        wrappedValueOf({model, *exhibit.instance, options.semantics, options.stop},
                       *command.command, {*expr, bindings, "this", expr->span});
    isWarned = wrapped.has_value();
    if (wrapped) result.diagnostics.push_back(std::move(*wrapped));
  }
  if (result.evaluations.empty() && typeCheck(result, factory, {}) != nullptr)
    requireInstance(result);
}

void requireInstance(const Result& result) {
  if (std::ranges::any_of(result.commands,
                          [](const CommandResult& each) { return each.instance.has_value(); }))
    return;
  throw ModelError(Code::BadSelection, {},
                   "no selected command has an instance to evaluate the expression in",
                   "select a `run` that succeeds or a `check` that fails");
}

}  // namespace assay
