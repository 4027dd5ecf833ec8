#include "diagnose/synthesis/problem.hpp"

#include <algorithm>
#include <climits>
#include <set>
#include <tuple>
#include <utility>

namespace assay::fixing {
namespace {

// Ways to make a check pass, the most telling first: change what it equates with something else,
// change what it assumes, rule its counterexamples out of the model, or weaken what it concludes.
constexpr unsigned kEquatedCost = 0;
constexpr unsigned kSubjectCost = 120;
constexpr unsigned kFactCost = 135;
constexpr unsigned kConclusionCost = 180;
/// On top of these: editing what a command asks for changes the question rather than the answer.
constexpr unsigned kOtherQuestionCost = 80;
constexpr unsigned kUnreached = UINT_MAX;

constexpr unsigned kMostRank = 30;
constexpr unsigned kCostPerRank = 4;
constexpr unsigned kMostRankCost = 28;

/// Finds the part that each site plays for the failing commands.
class Roles {
 public:
  explicit Roles(const Sites& sites) : sites_(sites), costs_(sites.all().size(), kUnreached) {}

  /// Everything editable in and beneath `node` plays the same part.
  void assign(const Expr& node, unsigned cost) {
    if (!assigned_.emplace(&node, cost).second) return;
    if (const Site* site = sites_.find(&node)) {
      const bool inCommand = site->paragraph->kind == ParagraphKind::Command;
      costs_[site->index] =
          std::min(costs_[site->index], cost + (inCommand ? kOtherQuestionCost : 0));
    }
    forEachChild(node, [&](const Expr& child) { assign(child, cost); });
    if (node.op == Op::Call) assign(*node.function->body, cost);
  }

  void followAssertion(const Expr& node, Polarity polarity, bool equated) {
    if (!followed_.emplace(&node, polarity, equated).second) return;
    if (sites_.find(&node) != nullptr) {
      if (equated) return assign(node, kEquatedCost);
      return assign(node, polarity == Polarity::Positive ? kConclusionCost : kSubjectCost);
    }
    const bool equates = polarity == Polarity::Positive &&
                         (node.op == Op::Iff || (node.op == Op::Equal && !node.negated));
    const bool passesOn = equated && (node.op == Op::And || node.op == Op::Block);
    std::size_t index = 0;
    forEachChild(node, [&](const Expr& child) {
      followAssertion(child, compose(polarity, polarityOf(node, index++)), equates || passesOn);
    });
    if (node.op == Op::Call) followAssertion(*node.function->body, polarity, equated);
  }

  std::vector<unsigned> take() { return std::move(costs_); }

 private:
  const Sites& sites_;
  std::vector<unsigned> costs_;
  std::set<std::pair<const Expr*, unsigned>> assigned_;
  std::set<std::tuple<const Expr*, Polarity, bool>> followed_;
};

/// Of the best suspect that the site lies in or around; a little past the last if there is none.
unsigned rankOf(const Site& site, const Localization& localization) {
  const auto count =
      static_cast<unsigned>(std::min<std::size_t>(localization.suspects.size(), kMostRank));
  for (unsigned rank = 0; rank < count; ++rank) {
    if (localization.suspects[rank].span.overlaps(site.node->span)) return rank;
  }
  return count == 0 ? 0 : count + 1;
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
  Roles roles(sites);
  for (const CommandResult& result : results) {
    const Command& command = *result.command;
    commands.push_back(&command);
    if (!result.failed()) continue;
    if (command.kind == CommandKind::Check) {
      roles.followAssertion(*command.formula, Polarity::Positive, false);
    } else {
      roles.assign(*command.formula, kFactCost);
    }
  }
  specification = specify(model, commands, sites, factory, fixed);
  for (const Claim& claim : specification.constraints) roles.assign(*claim.formula, kFactCost);

  placeCosts = roles.take();
  unsigned least = kUnreached;
  for (const unsigned cost : placeCosts) least = std::min(least, cost);
  declarationCost = kFactCost - std::min(least, kFactCost) + kMostRankCost / 2;
  std::vector<unsigned> ranks(placeCosts.size());
  for (const Site* site : sites.all()) {
    unsigned& cost = placeCosts[site->index];
    if (cost == kUnreached) continue;
    ranks[site->index] = rankOf(*site, localization);
    cost += std::min(kCostPerRank * ranks[site->index], kMostRankCost) - least;
    suspects.push_back(site);
  }
  // The best suspects are tried early whatever their part, since a large model has time for few.
  std::ranges::stable_sort(suspects, {}, [&](const Site* site) {
    return placeCosts[site->index] + 10 * ranks[site->index];
  });
}

}  // namespace assay::fixing
