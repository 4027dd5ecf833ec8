#include "repair/wider_scopes.hpp"

#include <algorithm>

namespace assay::fixing {
namespace {

constexpr std::size_t kMostWidened = 2;
constexpr std::uint32_t kMostWidenedAtoms = 24;
constexpr unsigned kMostWidenedSteps = 4;
constexpr std::int64_t kWideningConflicts = 1000;
constexpr int kDefaultScope = 3;

Command widened(Command command) {
  ScopeClause& clause = command.scope;
  if (clause.overall || clause.sigs.empty())
    clause.overall = clause.overall.value_or(kDefaultScope) + 1;
  for (SigScope& scope : clause.sigs) {
    const Sig& sig = *scope.sig;
    // A sig whose children are counted one by one has no room for more.
    if (scope.exact || scope.count == 0 || !sig.isTopLevel() || !sig.children.empty()) continue;
    if (sig.multiplicity != Multiplicity::One && sig.multiplicity != Multiplicity::Lone) {
      scope.lastCount = ++scope.count;
    }
  }
  return command;
}

}  // namespace

WiderScopes::WiderScopes(const Problem& problem) : problem_(&problem), factory_(problem.model) {
  for (std::size_t index = 0; index < problem.results.size(); ++index) {
    const CommandResult& result = problem.results[index];
    if (!result.failed() || !result.instance || examiners_.size() == kMostWidened) continue;
    const Universe& universe = *result.instance->universe;
    if (universe.size() - universe.integerCount() > kMostWidenedAtoms) continue;
    try {
      Scope scope = deriveScope(problem.model, widened(*result.command));
      scope.mostSteps = std::clamp(kMostWidenedSteps, scope.leastSteps, scope.mostSteps);
      examiners_.emplace_back(problem.model, std::move(scope), problem.fixed, problem.options);
      obligations_.push_back(index);
    } catch (const ModelError&) {
      continue;  // the scope rules allow no wider one
    } catch (const LimitError&) {
      continue;
    }
  }
}

Judgement WiderScopes::judge(std::span<const Replacement> replacements) {
  Rewriter rewriter(problem_->sites, factory_, replacements);
  const Specification edited = problem_->specification.rewritten(rewriter);
  for (std::size_t index = 0; index < examiners_.size(); ++index) {
    const Obligation& obligation = edited.obligations[obligations_[index]];
    const Examiner::Answer answer = examiners_[index].find(
        edited.claiming(obligation.goal), {.budget = {kWideningConflicts}, .shortestTrace = false});
    if (answer.instance != nullptr)
      return {Judgement::Kind::Refuted, obligation.command, answer.instance};
  }
  return {Judgement::Kind::Verified};
}

}  // namespace assay::fixing
