#include "lint/survey.hpp"

#include <algorithm>
#include <utility>

#include "analyze/small_scopes.hpp"
#include "explain/other_scopes.hpp"
#include "roles/reach.hpp"

namespace assay {
namespace {

constexpr int kSpareAtomsTriedFirst = 3;

}  // namespace

Survey::Survey(Workbench& bench, const Roles& roles, double patience)
    : bench_(bench), roles_(roles), patience_(patience) {}

const explain::Dossier& Survey::dossier() {
  if (dossier_) return *dossier_;
  const AnalysisOptions& options = bench_.options();
  dossier_.emplace(bench_.model(), roles_, std::span<const Claim>(),
                   explain::RefuteOptions{options.semantics, options.stop, false, patience_});
  // Statements are assumed whole.
  dossier_->parts.clear();
  factCount_ = static_cast<std::size_t>(std::ranges::count_if(
      dossier_->statements, [](const auto& each) { return isFact(*each.constraint); }));
  return *dossier_;
}

std::span<const explain::Statement> Survey::facts() {
  const std::span<const explain::Statement> all = dossier().statements;
  return all.first(factCount_);
}

std::span<const explain::Statement> Survey::declarations() {
  const std::span<const explain::Statement> all = dossier().statements;
  return all.subspan(factCount_);
}

explain::Reasoner& Survey::reasonerFor(const Scope& scope) {
  const auto known = std::ranges::find(reasoners_, scope, &explain::Reasoner::scope);
  if (known != reasoners_.end()) return *known;
  // Each further scope gets less, so that a model with many of them stays cheap.
  return reasoners_.emplace_back(dossier(), scope, budgets::kSurvey / (reasoners_.size() + 1));
}

explain::Reasoner& Survey::reasoner(std::size_t command) {
  return reasonerFor(bench_.scope(command));
}

Answer Survey::solve(std::size_t command, const explain::Assumptions& claims) {
  const Scope small = shrunken(bench_.model(), bench_.scope(command), kSpareAtomsTriedFirst);
  if (small != bench_.scope(command) && reasonerFor(small).solve(claims) == Answer::Satisfiable)
    return Answer::Satisfiable;
  return reasoner(command).solve(claims);
}

Answer Survey::solveDeclared(std::size_t command, explain::Assumptions claims) {
  return solve(command, joined(std::move(claims), assumptionsOf(declarations())));
}

Answer Survey::solveWithRoom(std::size_t command, const explain::Assumptions& claims,
                             const explain::Assumptions& besides) {
  std::vector<explain::Member> members;
  for (const explain::Assumption& each : claims) members.push_back({each});
  const Model& model = bench_.model();
  const Scope roomy =
      explain::withRoom(model, bench_.scope(command), explain::footprintOf(model, members));
  return reasonerFor(roomy).solve(joined(claims, besides));
}

explain::Assumptions assumptionsOf(std::span<const explain::Statement> statements) {
  explain::Assumptions assumptions;
  for (const explain::Statement& each : statements) assumptions.emplace_back(each.claim);
  return assumptions;
}

explain::Assumptions joined(explain::Assumptions first, const explain::Assumptions& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace assay
