#include "diagnose/synthesis/scrutiny.hpp"

#include <algorithm>

namespace assay::fixing {
namespace {

constexpr std::size_t kMostWidened = 2;
constexpr std::uint32_t kMostWidenedAtoms = 24;
constexpr unsigned kMostWidenedSteps = 4;

constexpr int kDefaultScope = 3;
constexpr std::size_t kMostPopulated = 40;
constexpr SolveOptions kGlance{.budget = {1000}, .shortestTrace = false};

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

Scrutiny::Scrutiny(const Problem& problem) : problem_(&problem), factory_(problem.model) {
  const auto addPopulated = [&](const Expr* relation) {
    const Expr* some = factory_.make(Op::Some, {relation});
    if (populated_.size() < kMostPopulated) {
      populated_.push_back(
          problem.model.hasVariableRelations ? factory_.make(Op::Eventually, {some}) : some);
    }
  };
  for (const Sig* sig : problem.model.sigs) {
    if (sig->paragraph == nullptr || sig->paragraph->bundled || sig->isMeta) continue;
    addPopulated(factory_.reference(*sig));
    for (const Field* field : sig->fields) addPopulated(factory_.reference(*field));
  }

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

Judgement Scrutiny::judgeWider(std::span<const Replacement> replacements) {
  Rewriter rewriter(problem_->sites, factory_, replacements);
  const Specification edited = problem_->specification.rewritten(rewriter);
  for (std::size_t index = 0; index < examiners_.size(); ++index) {
    const Obligation& obligation = edited.obligations[obligations_[index]];
    const Examiner::Answer answer =
        examiners_[index].find(edited.claiming(obligation.goal), kGlance);
    if (answer.instance != nullptr)
      return {Judgement::Kind::Refuted, obligation.command, answer.instance};
  }
  return {Judgement::Kind::Verified};
}

bool Scrutiny::emptiesRelation(std::span<const Replacement> replacements) {
  const Specification& original = problem_->specification;
  Rewriter rewriter(problem_->sites, factory_, replacements);
  const auto isAffected = [&](const Claim& claim) { return rewriter.affects(claim.formula); };
  if (examiners_.empty() || std::ranges::none_of(original.constraints, isAffected)) return false;
  const Specification edited = original.rewritten(rewriter);
  Examiner& examiner = examiners_.front();
  return std::ranges::any_of(populated_, [&](const Expr* populated) {
    return examiner.find(edited.claiming({populated}), kGlance).verdict == Verdict::Unsat &&
           examiner.find(original.claiming({populated}), kGlance).verdict == Verdict::Sat;
  });
}

}  // namespace assay::fixing
