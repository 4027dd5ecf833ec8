#include "repair/findings.hpp"

#include <algorithm>
#include <utility>

#include "model/load.hpp"

namespace assay::fixing {
namespace {

constexpr Budget kJudgingBudget{200'000};
/// Losing all the good instances costs as much as rewriting twenty tokens.
constexpr double kCostOfLoss = 200;
constexpr double kTolerableLoss = 0.15;
constexpr unsigned kDeclarationCost = 16;
constexpr unsigned kMostRankCost = 4;
/// How much more than the best another fix may cost.
constexpr unsigned kAlternativeCost = 60;
constexpr std::uint64_t kAlternativeWork = 300'000;

unsigned costOfLoss(double loss) { return static_cast<unsigned>(kCostOfLoss * loss); }

}  // namespace

Findings::Findings(const Problem& problem, Samples& samples, unsigned maxFixes)
    : problem_(&problem),
      samples_(&samples),
      maxFixes_(maxFixes),
      verifier_(problem.sites, problem.results, problem.options) {}

Judgement::Kind Findings::consider(std::span<const Mutation> mutations) {
  const std::vector<Replacement> replacements = replacementsOf(mutations);
  const Judgement judgement = verifier_.judge(replacements, kJudgingBudget);
  if (judgement.kind == Judgement::Kind::Refuted) {
    samples_->addRefutation(*judgement.command, *judgement.instance, replacements);
  }
  if (!judgement.verified()) return judgement.kind;

  Found found{fixOf(problem_->sites, mutations)};
  // With nothing to compare it to, a fix is confirmed first, in case time runs out.
  const bool isFirst = found_.empty();
  if (isFirst && !confirm(found)) return Judgement::Kind::Undecided;
  found.loss = samples_->loss(replacements);
  found.cost = costOfLoss(found.loss);
  for (const Mutation& mutation : mutations) {
    found.cost += mutation.cost + std::min(problem_->ranks[mutation.site->index], kMostRankCost);
    if (mutation.kind >= MutationKind::Rewrite) found.site = mutation.site;
  }
  if (isFirst) {
    found_.front() = std::move(found);
  } else if (ranks(found) && !confirm(std::move(found))) {
    return Judgement::Kind::Undecided;
  }
  if (settled()) lastWork_ = std::min(lastWork_, work() + kAlternativeWork);
  return Judgement::Kind::Verified;
}

void Findings::consider(const DeclarationEdit& edit) {
  if (!wants(kDeclarationCost) || !verifier_.confirm(edit.fix.edits, kJudgingBudget)) return;
  const LoadResult edited = loadEdited(problem_->model, edit.fix.edits, problem_->options.stop);
  Found found{edit.fix};
  found.loss = samples_->loss(*edited.model);
  found.cost = kDeclarationCost + kMostRankCost + costOfLoss(found.loss);
  if (ranks(found)) confirm(std::move(found));
}

bool Findings::ranks(const Found& found) const {
  const auto rival = [&](const Found& known) {
    return known.fix.edits == found.fix.edits ||
           (found.site != nullptr && known.site == found.site && known.cost <= found.cost);
  };
  return (found_.size() < maxFixes_ || found.cost < found_.back().cost) &&
         std::ranges::none_of(found_, rival);
}

bool Findings::confirm(Found found) {
  if (!verifier_.confirm(found.fix.edits)) return false;
  std::erase_if(found_, [&](const Found& known) {
    return found.site != nullptr && known.site == found.site;
  });
  const auto place = std::ranges::upper_bound(found_, found.cost, {}, &Found::cost);
  found_.insert(place, std::move(found));
  if (found_.size() > maxFixes_) found_.pop_back();
  return true;
}

bool Findings::settled() const { return !found_.empty() && found_.front().loss <= kTolerableLoss; }

bool Findings::wants(unsigned cost) const {
  if (found_.empty()) return true;
  if (cost < found_.front().cost) return true;
  if (cost > found_.front().cost + kAlternativeCost || work() > lastWork_) return false;
  return found_.size() < maxFixes_ || cost < found_.back().cost;
}

std::vector<Fix> Findings::fixes() const {
  std::vector<Fix> fixes;
  for (const Found& found : found_) {
    if (found.cost <= found_.front().cost + kAlternativeCost) fixes.push_back(found.fix);
  }
  return fixes;
}

}  // namespace assay::fixing
