#include "repair/problem.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace assay::fixing {
namespace {

void collectReachable(const Expr& node, std::unordered_set<const Expr*>& reached) {
  if (!reached.insert(&node).second) return;
  forEachChild(node, [&](const Expr& child) { collectReachable(child, reached); });
  if (node.op == Op::Call) collectReachable(*node.function->body, reached);
}

unsigned rankOf(const Site& site, const Localization& localization) {
  const auto& suspects = localization.suspects;
  const auto found = std::ranges::find_if(
      suspects, [&](const Suspect& suspect) { return suspect.span.overlaps(site.node->span); });
  return static_cast<unsigned>(found - suspects.begin());
}

}  // namespace

Problem::Problem(const Model& problemModel, std::span<const CommandResult> commandResults,
                 const Localization& localization, const Trust& trust, AnalysisOptions analysis)
    : model(problemModel),
      results(commandResults),
      options(std::move(analysis)),
      sites(model, trust),
      factory(model) {
  std::vector<const Command*> commands;
  std::unordered_set<const Expr*> reached;
  for (const CommandResult& result : results) {
    commands.push_back(result.command);
    if (result.failed()) collectReachable(*result.command->formula, reached);
  }
  specification = specify(model, commands, sites, factory, fixed);
  for (const Claim& claim : specification.constraints) collectReachable(*claim.formula, reached);

  for (const Site* site : sites.all()) {
    ranks.push_back(rankOf(*site, localization));
    const auto isReached = [&](const Site* twin) { return reached.contains(twin->node); };
    if (std::ranges::any_of(sites.at(site->node->span), isReached)) suspects.push_back(site);
  }
  std::ranges::stable_sort(suspects, {}, [&](const Site* site) { return ranks[site->index]; });
}

}  // namespace assay::fixing
