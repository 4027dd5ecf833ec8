#include "diagnose/synthesis/findings.hpp"

#include <algorithm>
#include <utility>

#include "diagnose/synthesis/cost.hpp"
#include "model/load.hpp"

namespace assay::fixing {
namespace {

constexpr Budget kJudgingBudget{200'000};
constexpr unsigned kKeywordCost = 12;
constexpr unsigned kDeclarationLossFactor = 4;
/// How much more than the best another fix may cost.
constexpr unsigned kAlternativeCost = 60;
/// The verifier's work, after the first fix, for finding others and for finding a better one.
constexpr std::uint64_t kAlternativeWork = 200'000;
constexpr std::uint64_t kImprovementWork = 600'000;

unsigned costOfChange(double share) { return static_cast<unsigned>(kCostOfChange * share); }

}  // namespace

Findings::Findings(const Problem& problem, Samples& samples, unsigned maxFixes)
    : problem_(&problem),
      samples_(&samples),
      maxFixes_(maxFixes),
      verifier_(problem.sites, problem.results, problem.options),
      scrutiny_(problem) {}

Judgement::Kind Findings::consider(std::span<const Mutation> mutations) {
  using Kind = Judgement::Kind;
  const std::vector<Replacement> replacements = replacementsOf(mutations);
  Found found;
  std::vector<const Mutation*> members;
  for (const Mutation& mutation : mutations) {
    members.push_back(&mutation);
    if (mutation.kind >= MutationKind::Rewrite) found.site = mutation.site;
  }
  found.cost = costOf(*problem_, members) + costOfIdleVariables(*problem_, mutations);
  // Once there is a fix, the samples may show that this one cannot compete, and spare the solver.
  const bool isFirst = empty();
  if (!isFirst && wants(found.cost)) found.cost += costOfChange(samples_->change(replacements));
  if (!wants(found.cost)) return Kind::Undecided;

  Judgement judgement = verifier_.judge(replacements, kJudgingBudget);
  if (judgement.verified()) {
    found.fix = fixOf(problem_->sites, mutations);
    if (!ranks(found) || !verifier_.confirm(found.fix.edits)) return Kind::Undecided;
    if (isFirst) {
      keep(found);  // in case time runs out while it is being weighed
      found.cost += costOfChange(samples_->change(replacements));
    }
    judgement = scrutiny_.judgeWider(replacements);
    if (!judgement.verified()) found.cost += costOfAccident(mutations);
    if (scrutiny_.emptiesRelation(replacements)) found.cost += kCostOfEmptying;
    if (isFirst) found_.clear();
    if (ranks(found)) keep(std::move(found));
  }
  if (judgement.kind == Kind::Refuted) {
    samples_->addRefutation(*judgement.command, *judgement.instance, replacements);
  }
  return judgement.kind;
}

void Findings::consider(const DeclarationEdit& edit) {
  Found found{edit.fix, kKeywordCost + problem_->declarationCost};
  if (!wants(found.cost) || !verifier_.confirm(edit.fix.edits, kJudgingBudget)) return;
  const LoadResult edited = loadEdited(problem_->model, edit.fix.edits, problem_->options.stop);
  // A keyword rules out instances wholesale, so the loss says more here than for an expression.
  found.cost += kDeclarationLossFactor * costOfChange(samples_->loss(*edited.model));
  if (ranks(found)) keep(std::move(found));
}

bool Findings::ranks(const Found& found) const {
  const auto rival = [&](const Found& known) {
    return known.fix.edits == found.fix.edits ||
           (found.site != nullptr && known.site == found.site && known.cost <= found.cost);
  };
  return (found_.size() < maxFixes_ || found.cost < found_.back().cost) &&
         std::ranges::none_of(found_, rival);
}

void Findings::keep(Found found) {
  if (empty()) firstWork_ = work();
  std::erase_if(found_, [&](const Found& known) {
    return found.site != nullptr && known.site == found.site;
  });
  const auto place = std::ranges::upper_bound(found_, found.cost, {}, &Found::cost);
  found_.insert(place, std::move(found));
  if (found_.size() > maxFixes_) found_.pop_back();
}

bool Findings::wants(unsigned cost) const {
  if (empty()) return true;
  if (cost < bestCost()) return work() - std::max(firstWork_, stageWork_) < kImprovementWork;
  if (cost > bestCost() + kAlternativeCost || work() - firstWork_ > kAlternativeWork) return false;
  return found_.size() < maxFixes_ || cost < found_.back().cost;
}

std::vector<Fix> Findings::fixes() const {
  std::vector<Fix> fixes;
  for (const Found& found : found_) {
    const auto isPartOfThis = [&](const Fix& better) {
      return std::ranges::all_of(better.edits, [&](const TextEdit& edit) {
        return std::ranges::count(found.fix.edits, edit) > 0;
      });
    };
    if (found.cost <= bestCost() + kAlternativeCost && std::ranges::none_of(fixes, isPartOfThis)) {
      fixes.push_back(found.fix);
    }
  }
  return fixes;
}

}  // namespace assay::fixing
