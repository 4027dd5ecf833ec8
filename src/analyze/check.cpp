// Commands of one scope first share a solver, so that the facts are encoded once, and get a small
// budget on it. One that needs more gets a solver of its own, which can simplify with its goal.
#include "analyze/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <new>
#include <utility>

#include "analyze/small_scopes.hpp"
#include "analyze/strategies.hpp"
#include "analyze/unbounded.hpp"
#include "support/function_ref.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr std::int64_t kSharedConflicts = 500;

using Threads = std::function<unsigned()>;

struct ScopeGroup {
  Scope scope;
  std::vector<CommandResult*> members;
};

/// Runs `work`, turning whatever goes wrong into the result's verdict and diagnostics.
void guarded(CommandResult& result, FunctionRef<void()> work) {
  const auto fail = [&](Verdict verdict, Diagnostic diagnostic) {
    if (!diagnostic.span.valid()) diagnostic.span = result.command->span;
    diagnostic.severity = verdict == Verdict::Error ? Severity::Error : Severity::Warning;
    result = {result.command, verdict, std::nullopt, {std::move(diagnostic)}};
  };
  try {
    work();
  } catch (const LimitError& error) {
    fail(Verdict::Unknown, error.diagnostic());
  } catch (const DiagnosticError& error) {
    fail(Verdict::Error, error.diagnostic());
  } catch (const InternalError& error) {
    fail(Verdict::Error, error.diagnostic());
  } catch (const Cancelled&) {
    fail(Verdict::Unknown,
         {.code = Code::Stopped, .message = "stopped before this command was decided"});
  } catch (const std::bad_alloc&) {
    fail(Verdict::Unknown, {.code = Code::Limit, .message = "ran out of memory on this command"});
  }
}

bool isSettled(const CommandResult& result) {
  return result.verdict != Verdict::Unknown || !result.diagnostics.empty();
}

bool grows(const Command& command) {
  return std::ranges::any_of(command.scope.sigs,
                             [](const SigScope& entry) { return entry.lastCount > entry.count; });
}

void record(const Scope& scope, Outcome outcome, CommandResult& result) {
  result.complete =
      outcome.complete || (scope.unboundedSteps && outcome.verdict != Verdict::Unknown);
  result.verdict = outcome.verdict;
  result.scope = scope;
  result.mayHaveShorter = outcome.mayHaveShorter;
  result.instance = std::move(outcome.instance);
}

void solveTogether(const Model& model, const ScopeGroup& group, const AnalysisOptions& options) {
  std::optional<ModelFinder> finder;
  for (CommandResult* result : group.members) {
    guarded(*result, [&] {
      if (!finder) {
        finder.emplace(model, group.scope, constraintsOf(model), options.semantics, options.stop);
      }
      const Claim goal = goalOf(*result->command);
      record(group.scope, finder->solve({&goal, 1}, {.budget = {kSharedConflicts}}), *result);
    });
    if (!result->diagnostics.empty()) finder.reset();
  }
}

/// A growing scope goes on while a check finds no counterexample, or a run finds an instance.
void solveAlone(const Model& model, CommandResult& result, const AnalysisOptions& options,
                const Threads& threads) {
  for (Command command = *result.command;;) {
    options.stop.check();
    const Scope scope = deriveScope(model, command);
    record(scope,
           isUnbounded(model, scope) ? decideUnbounded(model, command, scope, options)
                                     : decideBounded({model, command, scope, options}, threads),
           result);
    if ((result.verdict == Verdict::Sat) == (command.kind == CommandKind::Check)) return;
    bool grew = false;
    for (SigScope& entry : command.scope.sigs) {
      if (entry.lastCount - entry.count < std::max(entry.increment, 1)) continue;
      entry.count += std::max(entry.increment, 1);
      grew = true;
    }
    if (!grew) return;
  }
}

/// A chain goes on while a check finds no counterexample, or a run finds an instance.
void solveChain(const Model& model, CommandResult& result, const AnalysisOptions& options,
                const Threads& threads) {
  for (const Command& link : result.command->earlier) {
    CommandResult own{&link};
    solveAlone(model, own, options, threads);
    if ((own.verdict == Verdict::Sat) == (link.kind == CommandKind::Run)) continue;
    result = {result.command,
              own.verdict,
              std::move(own.instance),
              {{Code::BrokenChain, Severity::Note, link.span,
                "the chain of commands stops here, and has this one's verdict",
                "to have it diagnosed, write it as a command of its own"}},
              false,
              &link,
              std::move(own.scope),
              own.mayHaveShorter};
    return;
  }
  solveAlone(model, result, options, threads);
}

}  // namespace

std::vector<CommandResult> checkCommands(const Model& model,
                                         std::span<const Command* const> commands,
                                         const AnalysisOptions& options) {
  std::vector<CommandResult> results;
  results.reserve(commands.size());
  std::vector<ScopeGroup> groups;
  for (const Command* command : commands) {
    CommandResult& result = results.emplace_back(CommandResult{command});
    if (grows(*command) || !command->earlier.empty() || options.shortcuts == Shortcuts::Off)
      continue;
    guarded(result, [&] {
      options.stop.check();
      Scope scope = deriveScope(model, *command);
      if (isUnbounded(model, scope) || hasTooManySteps(model, scope) ||
          (command->expectsInstance() && isGenerous(model, scope)))
        return;
      const auto group = std::ranges::find(groups, scope, &ScopeGroup::scope);
      (group != groups.end() ? *group : groups.emplace_back(ScopeGroup{std::move(scope)}))
          .members.push_back(&result);
    });
  }
  std::erase_if(groups, [](const ScopeGroup& group) { return group.members.size() < 2; });
  parallelFor(options.jobs, groups.size(),
              [&](std::size_t i) { solveTogether(model, groups[i], options); });

  std::vector<CommandResult*> open;
  for (CommandResult& result : results) {
    if (!isSettled(result)) {
      open.push_back(&result);
    } else if (options.onVerdict) {
      options.onVerdict(result);
    }
  }
  std::atomic<unsigned> unfinished = open.size();
  const Threads share = [&] { return options.jobs / unfinished; };
  parallelFor(options.jobs, open.size(), [&](std::size_t i) {
    guarded(*open[i], [&] { solveChain(model, *open[i], options, share); });
    --unfinished;
    if (options.onVerdict) options.onVerdict(*open[i]);
  });
  return results;
}

}  // namespace assay
