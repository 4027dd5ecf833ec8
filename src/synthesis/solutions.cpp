// A synthesized formula can be tailored to the scope, as a closure that is unrolled three times is.
// So each one that passes is also tried with one more atom, and costs more if it fails there.

#include "synthesis/solutions.hpp"

#include <algorithm>

#include "synthesis/cost.hpp"

namespace assay::synthesis {

Solutions::Solutions(const Task& task, Workbench& bench, Verifier& verifier, Samples& samples,
                     Acceptance accepts)
    : task_(task),
      bench_(bench),
      verifier_(verifier),
      samples_(samples),
      accepts_(std::move(accepts)),
      wider_(bench, task.results, verifier.commands()) {}

Judgement::Kind Solutions::consider(std::span<const Mutation> mutations) {
  using enum Judgement::Kind;
  std::vector<const Mutation*> members;
  for (const Mutation& mutation : mutations) members.push_back(&mutation);
  unsigned cost = costOf(task_, members) + costOfIdleVariables(task_, mutations);
  if (!wants(cost)) return Undecided;

  TreeEdit correction{.mutations = {mutations.begin(), mutations.end()}};
  const Variant variant = bench_.vary(correction);
  Judgement judgement =
      verifier_.judge(variant, verifier_.commands(), {.budget = budgets::kSynthesized});
  if (judgement.kind == Refuted) {
    samples_.addRefutation(judgement.command, judgement.sample->instance,
                           variant.goals[judgement.command]);
  }
  if (judgement.verified()) {
    judgement = verifier_.judgePremises(variant, replacementsOf(mutations), budgets::kSynthesized);
  }
  if (!judgement.verified()) return judgement.kind;
  if (!accepts_(correction, variant)) return Undecided;

  const auto accidental = wider_.counterexampleAfter(correction, budgets::kCorrection);
  if (accidental) {
    cost += costOfAccident(mutations);
    samples_.addRefutation(accidental->command, *accidental->instance, accidental->goal);
  }
  correction.text = fixOf(task_.sites, mutations);
  if (cost < bestCost_ && verifier_.confirm(correction.text.edits).verified()) {
    found_.push_back(std::move(correction));
    bestCost_ = cost;
  }
  return accidental ? Refuted : Verified;
}

bool Solutions::wants(unsigned cost) const {
  if (found_.empty()) return true;
  if (!improving_) improving_.emplace(bench_, budgets::kImprovement);
  return cost < bestCost_ && !improving_->spent();
}

}  // namespace assay::synthesis
