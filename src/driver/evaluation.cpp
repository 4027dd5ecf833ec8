#include "driver/evaluation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "driver/witnesses.hpp"
#include "instance/evaluator.hpp"
#include "instance/naming.hpp"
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

}  // namespace

void evaluateExpression(Result& result, const AnalysisOptions& options,
                        const std::map<const Command*, std::size_t>& shown) {
  const Model& model = *result.model;
  ExprFactory factory(model);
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
