// Commands of one scope first share a solver, so that the facts are encoded once, and get a small
// budget on it. One that needs more gets a solver of its own, which can simplify with its goal.
#include "analyze/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "analyze/decider.hpp"
#include "analyze/paths.hpp"
#include "analyze/unbounded.hpp"
#include "prove/prover.hpp"
#include "support/function_ref.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr std::int64_t kSharedConflicts = 500;
constexpr std::int64_t kTurnConflicts = 5'000;
constexpr std::uint64_t kEffortBeforeProof = 40'000'000;
constexpr std::uint64_t kLastEffortBeforeProof = 20'000'000'000;
constexpr unsigned kEffortGrowth = 6;
constexpr unsigned kSharesOfProof = 20;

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

/// Where unrolling a trace is slow, a proof for every length may come sooner, and gets a share of
/// the effort.
Outcome refuteOrProve(Decider& decider, const Stop& stop) {
  const Problem& problem = decider.problem();
  std::optional<Prover> prover;
  for (std::uint64_t effort = kEffortBeforeProof; effort < kLastEffortBeforeProof;
       effort *= kEffortGrowth) {
    while (problem.effort() < effort) {
      Outcome outcome = decider.advance({kTurnConflicts});
      if (outcome.verdict == Verdict::Sat || decider.length() > problem.longest()) return outcome;
    }
    try {
      if (!prover) {
        prover.emplace(
            pathsOf(problem.model(), problem.scope(), problem.base(), problem.semantics(), stop),
            stop);
      }
    } catch (const LimitError&) {
      break;
    }
    if (prover->proves(effort / kSharesOfProof))
      return {.verdict = Verdict::Unsat, .complete = true};
  }
  return decider.resume();
}

/// Where an instance is expected and slow to come, a search that keeps the symmetries takes turns
/// with the usual one. Turns are measured in conflicts, so threads do not change who wins.
Outcome decide(const Model& model, const Scope& scope, std::span<const Claim> claims,
               const Command& command, const AnalysisOptions& options) {
  if (isUnbounded(model, scope)) return decideUnbounded(model, scope, claims, options);
  Decider usual(model, scope, claims, options.semantics, options.stop);
  if (!command.expectsInstance())
    return model.hasVariableRelations ? refuteOrProve(usual, options.stop) : usual.resume();
  std::array<Outcome, 2> outcomes{usual.resume({kTurnConflicts})};
  if (outcomes[0].verdict != Verdict::Unknown) return std::move(outcomes[0]);

  Decider other(model, scope, claims, options.semantics, options.stop, Decider::Symmetries::Keep);
  for (std::int64_t turn = kTurnConflicts;; turn += turn / 2) {
    parallelFor(options.jobs, outcomes.size(),
                [&](std::size_t i) { outcomes[i] = (i == 0 ? usual : other).resume({turn}); });
    for (Outcome& outcome : outcomes) {
      if (outcome.verdict != Verdict::Unknown) return std::move(outcome);
    }
  }
}

/// A growing scope goes on while a check finds no counterexample, or a run finds an instance.
void solveAlone(const Model& model, CommandResult& result, const AnalysisOptions& options) {
  const std::vector<Claim> claims = claimsOf(model, *result.command);
  for (Command command = *result.command;;) {
    options.stop.check();
    const Scope scope = deriveScope(model, command);
    record(scope, decide(model, scope, claims, command, options), result);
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
void solveChain(const Model& model, CommandResult& result, const AnalysisOptions& options) {
  for (const Command& link : result.command->earlier) {
    CommandResult own{&link};
    solveAlone(model, own, options);
    if ((own.verdict == Verdict::Sat) == (link.kind == CommandKind::Run)) continue;
    result = {result.command,
              own.verdict,
              std::move(own.instance),
              {{Code::BrokenChain, Severity::Note, link.span,
                "the chain of commands stops here, and has this one's verdict",
                "to have it diagnosed, write it as a command of its own"}},
              false,
              &link,
              std::move(own.scope)};
    return;
  }
  solveAlone(model, result, options);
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
    if (grows(*command) || !command->earlier.empty()) continue;
    guarded(result, [&] {
      options.stop.check();
      Scope scope = deriveScope(model, *command);
      if (isUnbounded(model, scope)) return;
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
    if (!isSettled(result)) open.push_back(&result);
  }
  parallelFor(options.jobs, open.size(), [&](std::size_t i) {
    guarded(*open[i], [&] { solveChain(model, *open[i], options); });
  });
  return results;
}

}  // namespace assay
