#include "analyze/model_finder.hpp"

#include <utility>

#include "analyze/adopt.hpp"
#include "analyze/search.hpp"

namespace assay {

ModelFinder::ModelFinder(const Model& model, const Scope& scope, std::span<const Claim> base,
                         Semantics semantics, Stop stop)
    : search_(std::make_unique<Search>(model, scope, base, semantics, std::move(stop))) {}
ModelFinder::ModelFinder(ModelFinder&&) noexcept = default;
ModelFinder& ModelFinder::operator=(ModelFinder&&) noexcept = default;
ModelFinder::~ModelFinder() = default;

Outcome ModelFinder::solve(std::span<const Claim> claims, const SolveOptions& options) {
  return search_->solve(claims, options);
}

Outcome ModelFinder::nearest(const Instance& target, std::span<const Claim> claims,
                             const NearestOptions& options) {
  return search_->nearest(target, claims, options);
}

std::optional<std::vector<std::size_t>> ModelFinder::minimalCore(std::span<const Claim> required,
                                                                 std::span<const Claim> candidates,
                                                                 Budget budget) {
  return search_->minimalCore(required, candidates, budget);
}

Instance ModelFinder::adopt(const Instance& foreign) const {
  const Problem& problem = search_->problem();
  return adoptInstance(problem.model(), problem.scope(), problem.bounds(), foreign);
}

const std::shared_ptr<const Universe>& ModelFinder::universe() const {
  return search_->problem().bounds().universe();
}

TupleSet ModelFinder::upperBound(RelationId relation) const {
  return search_->problem().bounds().upper(relation);
}

std::uint64_t ModelFinder::work() const { return search_->work(); }

std::uint64_t ModelFinder::effort() const { return search_->effort(); }

std::vector<Claim> constraintsOf(const Model& model) {
  std::vector<Claim> claims;
  claims.reserve(model.constraints.size());
  for (const Constraint& constraint : model.constraints) claims.push_back({constraint.formula});
  return claims;
}

std::vector<Claim> claimsOf(const Model& model, const Command& command) {
  std::vector<Claim> claims = constraintsOf(model);
  claims.push_back(goalOf(command));
  return claims;
}

}  // namespace assay
