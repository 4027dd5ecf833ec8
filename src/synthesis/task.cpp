#include "synthesis/task.hpp"

#include <algorithm>

namespace assay::synthesis {
namespace {

constexpr unsigned kCostPerRank = 4;
constexpr unsigned kMostRankCost = 28;

}  // namespace

Specification Specification::rewritten(Rewriter& rewriter) const {
  Specification edited = *this;
  for (Claim& claim : edited.constraints) claim.formula = rewriter.rewrite(claim.formula);
  for (Obligation& obligation : edited.obligations) {
    obligation.goal.formula = rewriter.rewrite(obligation.goal.formula);
    for (const Expr*& premise : obligation.premises) premise = rewriter.rewrite(premise);
  }
  return edited;
}

Task::Task(const Workbench& bench, const Verifier& verifier,
           std::span<const CommandResult> outcomes, std::span<const Span> places)
    : model(bench.model()),
      sites(bench.sites()),
      results(outcomes),
      options(bench.options()),
      placeCosts(sites.all().size()) {
  std::vector<const Expr*> nodes;
  std::vector<unsigned> ranks(sites.all().size());
  for (const Site* site : sites.all()) {
    const Span span = site->node->span;
    if (std::ranges::none_of(places, [&](Span place) { return place.contains(span); })) continue;
    const auto nearest =
        std::ranges::find_if(places, [&](Span place) { return place.overlaps(span); });
    ranks[site->index] = static_cast<unsigned>(nearest - places.begin());
    placeCosts[site->index] = std::min(kCostPerRank * ranks[site->index], kMostRankCost);
    suspects.push_back(site);
    for (const Site* twin : sites.at(span)) nodes.push_back(twin->node);
  }
  std::ranges::stable_sort(suspects, {}, [&](const Site* site) { return ranks[site->index]; });

  const std::unordered_set<const Expr*> changeable = sites.dependents(std::move(nodes));
  for (const Expr* fact : bench.original().facts) {
    if (changeable.contains(fact)) specification.constraints.push_back({fact});
  }
  for (std::size_t command = 0; command < results.size(); ++command) {
    specification.obligations.push_back(
        {results[command].command, bench.original().goals[command], verifier.premises(command)});
  }
}

}  // namespace assay::synthesis
