#include "driver/explanations.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "explain/sequences.hpp"
#include "explain/small_instance.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// Of more failures than this, the later ones get no argument, and `check` does not shrink their
/// counterexamples.
constexpr std::size_t kMostSolvedAgain = 8;

void tellStory(Result& result, CommandResult& command, const Roles& roles,
               const AnalysisOptions& options, bool shrinks) {
  const Model& model = *result.model;
  std::vector<Step>& steps = result.steps.at(command.command);
  if (std::optional<Instance> small =
          shrinks ? explain::smallInstanceOf(model, command, options) : std::nullopt) {
    steps = stepsOf(model, roles, command.executed(), *small, options.semantics, options.stop);
    command.instance = std::move(small);
  }
  result.explanations.at(command.command).story =
      explain::storyOf({model, *command.instance, options.semantics, options.stop}, roles, steps,
                       {*command.executed().formula});
}

void argue(Result& result, const CommandResult& command, const Roles& roles,
           const AnalysisOptions& options) {
  const Model& model = *result.model;
  Explanation& explanation = result.explanations.at(command.command);
  ExprFactory factory(model);
  Claim goal = goalOf(command.executed());
  if (const auto start = explain::findBlockedStart(model, goal, command.scope, options, factory)) {
    goal = start->goal;
    explanation.blocked = {start->member, start->position};
  }
  explanation.refutation =
      explain::refutationOf(model, roles, {&goal, 1}, command.scope, command.executed().scope.span,
                            {options.semantics, options.stop});
}

/// Only a conflict that needs no limit of the scope is the same in another scope.
bool haveOneCause(const explain::Refutation& left, const explain::Refutation& right) {
  const auto isLimit = [](const explain::Citation& each) {
    return std::holds_alternative<explain::ScopeLimit>(each);
  };
  return left.conflict == right.conflict &&
         (left.scope == right.scope || (left.limitsAreKnown && right.limitsAreKnown &&
                                        std::ranges::none_of(left.conflict, isLimit)));
}

void joinCommonCauses(Result& result) {
  std::vector<const Command*> told;
  for (const CommandResult& command : result.commands) {
    const auto own = result.explanations.find(command.command);
    if (own == result.explanations.end() || !own->second.refutation) continue;
    const auto same = std::ranges::find_if(told, [&](const Command* earlier) {
      return haveOneCause(*result.explanations.at(earlier).refutation, *own->second.refutation);
    });
    if (same != told.end()) own->second.sameAs = *same;
    told.push_back(command.command);
  }
}

/// Those of the commands to be explained that have an instance, or that have none, each with its
/// position among them all. Each gets an empty explanation.
std::vector<std::pair<CommandResult*, std::size_t>> openExplanations(Result& result,
                                                                     const Request& request,
                                                                     bool withInstance) {
  std::vector<std::pair<CommandResult*, std::size_t>> chosen;
  std::size_t position = 0;
  bool hasOwn = false;
  for (CommandResult& command : result.commands) {
    if (!command.failed() && !(request.explainsInstances && command.instance)) continue;
    // An answer that fails beside the model's own commands is a sign of the same mistake.
    if (command.command->isAnswer && hasOwn) continue;
    hasOwn = hasOwn || !command.command->isAnswer;
    result.explanations.try_emplace(command.command);
    if (command.instance.has_value() == withInstance) chosen.emplace_back(&command, position);
    ++position;
  }
  return chosen;
}

}  // namespace

void addStories(Result& result, const Request& request, const Roles& roles,
                const AnalysisOptions& options, const Command* given) {
  const auto chosen = openExplanations(result, request, /*withInstance=*/true);
  for (const auto& [command, position] : chosen) result.steps.try_emplace(command->command);
  parallelFor(options.jobs, chosen.size(), [&](std::size_t at) {
    const auto [command, position] = chosen[at];
    const bool maySolve = position < kMostSolvedAgain || request.task != Task::Check;
    tellStory(result, *command, roles, options, maySolve && command->command != given);
  });
}

void addArguments(Result& result, const Request& request, const Roles& roles,
                  const AnalysisOptions& options) {
  const auto chosen = openExplanations(result, request, /*withInstance=*/false);
  parallelFor(options.jobs, chosen.size(), [&](std::size_t at) {
    const auto [command, position] = chosen[at];
    if (position < kMostSolvedAgain) argue(result, *command, roles, options);
  });
  joinCommonCauses(result);
}

void addImpossibleAssertions(Result& result, const Roles& roles, const AnalysisOptions& options) {
  for (const CommandResult& command : result.commands) {
    const Diagnosis* diagnosis = result.diagnosisOf(*command.command);
    if (diagnosis == nullptr || !diagnosis->conflict || !command.instance) continue;
    const Claim goal = goalOf(*command.command);
    const Claim property{goal.formula, !goal.holds};
    result.explanations[command.command].impossibility = explain::refutationOf(
        *result.model, roles, {&property, 1}, command.scope, command.command->scope.span,
        {.semantics = options.semantics, .stop = options.stop, .findsNearMisses = false});
  }
}

}  // namespace assay
