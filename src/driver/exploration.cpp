#include "driver/exploration.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analyze/enumerator.hpp"
#include "driver/evaluation.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

using Renamings = Enumerator::Renamings;

std::unique_ptr<Enumerator> enumeratorFor(const Result& result, const CommandResult& command,
                                          const Stop& stop, Renamings renamings) {
  Scope scope = command.scope;
  scope.mostSteps =
      std::max(scope.mostSteps, static_cast<unsigned>(command.instance->states.size()));
  auto enumerator = std::make_unique<Enumerator>(*result.model, command.executed(), scope,
                                                 result.semantics, stop, renamings);
  if (renamings == Renamings::Skip) {
    for (const Exhibit& exhibit : result.exhibitsOf(command)) enumerator->note(*exhibit.instance);
  }
  return enumerator;
}

Enumeration::Entry entryOf(const Result& result, const Roles& roles, const CommandResult& command,
                           Instance instance, const Stop& stop) {
  std::vector<Step> steps =
      stepsOf(*result.model, roles, command.executed(), instance, result.semantics, stop);
  return {std::move(instance), std::move(steps)};
}

/// Touches only what belongs to `command`.
void enumerate(Result& result, const Request& request, const Roles& roles, CommandResult& command,
               const Stop& stop) {
  Enumeration& enumeration = result.enumerations.at(command.command);
  const auto enumerator = enumeratorFor(result, command, stop,
                                        request.keepRenamings ? Renamings::Count : Renamings::Skip);
  // Where renamings count, only the enumerator's own clauses keep an instance from coming twice.
  if (std::optional<Instance> own =
          request.keepRenamings ? enumerator->next({}, nullptr) : std::nullopt) {
    Enumeration::Entry first = entryOf(result, roles, command, std::move(*own), stop);
    command.instance = std::move(first.instance);
    result.steps.at(command.command) = std::move(first.steps);
  }
  std::vector<Enumeration::Entry>& further = enumeration.further;
  while (further.size() + 1 < request.instances) {
    const Move move = request.moves.empty()
                          ? Move{}
                          : request.moves[std::min(further.size(), request.moves.size() - 1)];
    std::optional<Instance> next =
        enumerator->next(move, further.empty() ? &*command.instance : &further.back().instance);
    if (!next) {
      enumeration.exhausted = !isUnbounded(*result.model, command.scope);
      return;
    }
    further.push_back(entryOf(result, roles, command, std::move(*next), stop));
  }
  if (request.instances == kAllInstances) {
    throw LimitError(
        command.command->span,
        fmt::format("the enumeration ends at the limit of {} instances", kAllInstances),
        "lower the scope");
  }
}

}  // namespace

void enumerateInstances(Result& result, const Request& request, const Roles& roles,
                        const AnalysisOptions& options) {
  for (const CommandResult& command : result.commands)
    result.enumerations[command.command].exhausted = command.verdict == Verdict::Unsat;
  std::vector<std::optional<Diagnostic>> limits(result.commands.size());
  parallelFor(options.jobs, result.commands.size(), [&](std::size_t i) {
    CommandResult& command = result.commands[i];
    bool& cutShort = result.enumerations.at(command.command).cutShort;
    try {
      if (command.instance) enumerate(result, request, roles, command, options.stop);
    } catch (const Cancelled&) {
      cutShort = true;
    } catch (const LimitError& error) {
      cutShort = true;
      limits[i] = error.diagnostic();
      limits[i]->severity = Severity::Warning;
    }
  });
  for (std::optional<Diagnostic>& limit : limits) {
    if (limit) result.diagnostics.push_back(std::move(*limit));
  }
}

Exploration::Exploration(Result result) : result_(std::move(result)) {}

Exploration::~Exploration() = default;

std::size_t Exploration::shown(const CommandResult& command) const {
  return shown_.contains(command.command) ? shown_.at(command.command) : 0;
}

void Exploration::show(const CommandResult& command, std::size_t exhibit) {
  shown_[command.command] = exhibit;
}

bool Exploration::move(const CommandResult& command, Move move, const Stop& stop) {
  if (!command.instance) return false;
  stop_ = stop;
  if (!roles_) roles_.emplace(*result_.model);
  std::unique_ptr<Enumerator>& enumerator = enumerators_[command.command];
  if (!enumerator)
    enumerator = enumeratorFor(
        result_, command, Stop().orWhen([this] { return stop_.requested(); }), Renamings::Skip);
  const std::vector<Exhibit> exhibits = result_.exhibitsOf(command);
  std::optional<Instance> next = enumerator->next(move, exhibits.at(shown(command)).instance);
  if (!next) return false;
  result_.enumerations[command.command].further.push_back(
      entryOf(result_, *roles_, command, std::move(*next), stop));
  show(command, exhibits.size());
  return true;
}

Result Exploration::answer(std::string expression, FunctionRef<void(Result&)> add) const {
  Result answer = result_;
  answer.task = Task::Eval;
  answer.expression = std::move(expression);
  answer.diagnostics.clear();
  answer.earlyDiagnostics.reset();
  try {
    add(answer);
  } catch (const DiagnosticError& error) {
    answer.diagnostics.push_back(error.diagnostic());
  }
  return answer;
}

Result Exploration::evaluate(std::string expression, const Stop& stop, const Command* only) const {
  return answer(std::move(expression), [&](Result& own) {
    if (only != nullptr)
      std::erase_if(own.commands, [&](const CommandResult& each) { return each.command != only; });
    evaluateExpression(own, {.semantics = result_.semantics, .stop = stop}, shown_);
  });
}

Result Exploration::why(std::string expression, bool asksWhyNot, const Stop& stop) const {
  return answer(std::move(expression), [&](Result& own) {
    explainExpression(own, asksWhyNot, {.semantics = result_.semantics, .stop = stop}, shown_);
  });
}

}  // namespace assay
