// A synthesized formula can be tailored to the scope, as a closure that is unrolled three times is.
// So each one that passes is also tried with one more atom, and costs more if it fails there.

#include "diagnose/synthesis/solutions.hpp"

#include <algorithm>

#include "diagnose/synthesis/cost.hpp"
#include "trial/consequences.hpp"

namespace assay::fixing {
namespace {

constexpr std::size_t kMostWidened = 2;
constexpr std::uint32_t kMostWidenedAtoms = 24;
constexpr unsigned kMostWidenedSteps = 4;

bool hasScope(const Model& model, const Command& command) {
  try {
    deriveScope(model, command);
    return true;
  } catch (const DiagnosticError&) {
    return false;
  }
}

}  // namespace

Solutions::Solutions(const Task& task, Workbench& bench, Verifier& verifier, Samples& samples, Acceptance accepts)
    : task_(task), bench_(bench), verifier_(verifier), samples_(samples), accepts_(std::move(accepts)) {
  std::vector<const Command*> commands;
  for (std::size_t at = 0; at < task.results.size() && commands.size() < kMostWidened; ++at) {
    const CommandResult& result = task.results[at];
    if (!result.failed() || !result.instance) continue;
    const Universe& universe = *result.instance->universe;
    Command& wider = widerCommands_.emplace_back(*result.command);
    wider.scope = withMoreAtoms(wider.scope, 1);
    if (universe.size() - universe.integerCount() > kMostWidenedAtoms || !hasScope(task.model, wider)) continue;
    commands.push_back(&wider);
    widened_.push_back(at);
  }
  wider_.emplace(task.sites, std::move(commands), task.options);
}

bool Solutions::failsInWiderScope(const Correction& correction) {
  const Variant variant = wider_->vary(correction);
  for (std::size_t at = 0; at < widened_.size(); ++at) {
    SolveOptions options = within(budgets::kCorrection);
    options.mostSteps = std::max(kMostWidenedSteps, wider_->scope(at).leastSteps);
    if (const Sample* sample = wider_->find(at, variant, {&variant.goals[at], 1}, options).sample) {
      samples_.addRefutation(widened_[at], sample->instance, variant.goals[at]);
      return true;
    }
  }
  return false;
}

Judgement::Kind Solutions::consider(std::span<const Mutation> mutations) {
  using enum Judgement::Kind;
  std::vector<const Mutation*> members;
  for (const Mutation& mutation : mutations) members.push_back(&mutation);
  unsigned cost = costOf(task_, members) + costOfIdleVariables(task_, mutations);
  if (!wants(cost)) return Undecided;

  Correction correction{.mutations = {mutations.begin(), mutations.end()}};
  const Variant variant = bench_.vary(correction);
  Judgement judgement = verifier_.judge(variant, verifier_.commands(), {.budget = budgets::kSynthesized});
  if (judgement.kind == Refuted) {
    samples_.addRefutation(judgement.command, judgement.sample->instance, variant.goals[judgement.command]);
  }
  if (judgement.verified()) {
    judgement = verifier_.judgePremises(variant, replacementsOf(mutations), budgets::kSynthesized);
  }
  if (!judgement.verified()) return judgement.kind;
  if (!accepts_(correction, variant)) return Undecided;

  const bool accidental = failsInWiderScope(correction);
  if (accidental) cost += costOfAccident(mutations);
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

}  // namespace assay::fixing
