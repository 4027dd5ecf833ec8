#include "driver/given_instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "driver/selection.hpp"
#include "driver/witnesses.hpp"
#include "exchange/labels.hpp"

namespace assay {
namespace {

constexpr const char* kRefusal = "the given instance is not a counterexample";

/// The Analyzer names a witness after its variable. One that could be of several is dropped.
std::vector<Binding> importedWitnesses(const Command& command, const ImportedInstance& imported) {
  const std::vector<const Variable*> variables = variablesOf(command);
  std::vector<Binding> witnesses;
  for (const ImportedInstance::Skolem& skolem : imported.skolems) {
    const auto fits = [&](const Variable* variable) {
      const bool named =
          skolem.label == "$" + variable->name || skolem.label.ends_with("_" + variable->name);
      return named && variable->arity == skolem.value.arity();
    };
    // A function's value has a module in its label.
    if (skolem.label.find('/') != std::string::npos || std::ranges::count_if(variables, fits) != 1)
      continue;
    witnesses.push_back({*std::ranges::find_if(variables, fits), skolem.value});
  }
  return witnesses;
}

/// The statement to point at in a formula that does not hold.
Span brokenStatement(Evaluator& evaluator, const Expr& formula) {
  if (formula.op == Op::Block || formula.op == Op::And) {
    for (const Expr* operand : formula.operands) {
      if (!evaluator.satisfies({operand})) return brokenStatement(evaluator, *operand);
    }
  }
  return formula.span;
}

/// Help for an instance that is refused, if it would be accepted under the other arithmetic.
std::string adviceOnOverflow(const Model& model, const Command& command, const Instance& instance,
                             const AnalysisOptions& options) {
  Semantics other = options.semantics;
  other.preventOverflow = !other.preventOverflow;
  Evaluator evaluator(model, instance, other, options.stop);
  const std::vector<Claim> claims = claimsOf(model, command);
  if (!std::ranges::all_of(claims, [&](Claim claim) { return evaluator.satisfies(claim); }))
    return {};
  return other.preventOverflow ? "it is one when overflows are prevented, as in the Analyzer's "
                                 "window: add `--no-overflow`"
                               : "it is one when integers wrap around: leave out `--no-overflow`";
}

void requireCounterexample(const Model& model, const Command& command, const Instance& instance,
                           const AnalysisOptions& options) {
  Evaluator evaluator(model, instance, options.semantics, options.stop);
  for (const Constraint& constraint : model.constraints) {
    if (evaluator.satisfies({constraint.formula})) continue;
    const bool written =
        constraint.kind == ConstraintKind::Fact || constraint.kind == ConstraintKind::SigFact;
    const std::string advice = adviceOnOverflow(model, command, instance, options);
    throw ModelError(
        Code::BadInstance,
        written ? brokenStatement(evaluator, *constraint.formula) : constraint.span,
        fmt::format("{}: it breaks this {}", kRefusal, written ? "fact" : "declaration"),
        advice.empty() ? "the model may have changed since the instance was exported" : advice);
  }
  if (!evaluator.satisfies(goalOf(command))) {
    throw ModelError(
        Code::BadInstance, command.span,
        fmt::format("{} of `{}`: {} in it", kRefusal, titleOf(command),
                    command.kind == CommandKind::Check ? "the assertion holds"
                                                       : "the predicate does not hold"),
        adviceOnOverflow(model, command, instance, options));
  }
}

Instance counterexampleOf(const Model& model, const Command& command,
                          const ImportedInstance& imported, const AnalysisOptions& options) {
  const ModelFinder finder(model, deriveScope(model, command), {}, options.semantics, options.stop);
  Instance foreign = imported.instance;
  foreign.witnesses = importedWitnesses(command, imported);
  Instance instance;
  try {
    instance = finder.adopt(foreign);
  } catch (const ModelError& error) {
    // An atom of the wrong sig fits no scope either; the declaration that it breaks says more.
    requireCounterexample(model, command, foreign, options);
    throw ModelError(Code::BadInstance, command.span,
                     fmt::format("{} of `{}`: {}", kRefusal, titleOf(command), error.what()),
                     error.diagnostic().help);
  }
  requireCounterexample(model, command, instance, options);
  return instance;
}

}  // namespace

CommandResult acceptCounterexample(const Model& model, std::span<const Command* const> selected,
                                   const ImportedInstance& imported,
                                   const AnalysisOptions& options) {
  std::vector<const Command*> candidates(selected.begin(), selected.end());
  std::erase_if(candidates, [](const Command* command) { return command->expectsInstance(); });
  std::ranges::stable_sort(candidates, std::greater{}, [&](const Command* command) {
    return resemblance(*command, imported.command);
  });
  std::exception_ptr firstRefusal;
  for (const Command* command : candidates) {
    try {
      return {.command = command,
              .verdict = Verdict::Sat,
              .instance = counterexampleOf(model, *command, imported, options),
              .scope = deriveScope(model, *command)};
    } catch (const ModelError&) {
      if (!firstRefusal) firstRefusal = std::current_exception();
    }
  }
  if (firstRefusal) std::rethrow_exception(firstRefusal);
  throw ModelError(Code::BadInstance, {},
                   fmt::format("{}: every selected command expects an instance", kRefusal),
                   "select a `check`, or a command with `expect 0`");
}

}  // namespace assay
