#include "flack/pairs.hpp"

#include <algorithm>
#include <utility>

namespace assay {

PairSource::PairSource(Workbench& bench, const Roles& roles, std::size_t command,
                       const Instance& found, const PairOptions& options)
    : bench_(bench), roles_(roles), command_(command), found_(found), options_(options) {}

std::optional<Pair> PairSource::next() {
  std::optional<Instance> counterexample = nextCounterexample();
  if (!counterexample) return std::nullopt;
  drawn_.push_back(*counterexample);
  Pair pair{.counterexample = std::move(*counterexample)};
  if (std::optional<Instance> nearest = nearestTo(pair.counterexample)) {
    completePair(bench_.model(), pair, std::move(*nearest));
  }
  pair.steps = stepsOf(bench_.model(), roles_, *bench_.commands()[command_], pair.counterexample,
                       bench_.options().semantics, bench_.options().stop);
  return pair;
}

std::optional<Instance> PairSource::nextCounterexample() {
  if (options_.givenCounterexample) return drawn_.empty() ? std::optional(found_) : std::nullopt;
  if (options_.startsFromFound && drawn_.empty()) return found_;
  const Claim goal = bench_.original().goals[command_];
  Outcome outcome = bench_.solve(
      command_, bench_.original(), {&goal, 1},
      {.budget = budgets::kPair, .small = true, .seed = drawn_.size(), .exclude = drawn_});
  if (!outcome.instance && drawn_.empty()) return found_;
  return std::move(outcome.instance);
}

std::optional<Instance> PairSource::nearestTo(const Instance& counterexample) {
  if (nothingSatisfies_) return std::nullopt;
  const Variant& model = bench_.original();
  const Claim property = opposite(model.goals[command_]);
  const std::span<const Claim> claims(&property, 1);
  const bool published = options_.method == Method::Flack;
  const Budget budget = published ? Budget{} : budgets::kPair;

  // An instance that merely deletes the offending atoms says little about what is wrong with them.
  if (!published) {
    Outcome kept = bench_.nearest(command_, model, counterexample, claims,
                                  {.budget = budget, .keepAtoms = true});
    if (kept.instance) return std::move(kept.instance);
  }
  Outcome outcome = bench_.nearest(command_, model, counterexample, claims, {.budget = budget});
  nothingSatisfies_ = outcome.verdict == Verdict::Unsat;
  if (outcome.verdict == Verdict::Unknown) {
    // A property over all sets cannot be solved, but it can for the sets that violate it.
    outcome = bench_.nearest(command_, model, counterexample, {},
                             {.budget = budget, .onWitnesses = claims});
  }
  return std::move(outcome.instance);
}

void completePair(const Model& model, Pair& pair, Instance nearest) {
  pair.changes = difference(model, pair.counterexample, nearest);
  if (pair.changes.empty() && pair.counterexample.loop != nearest.loop) {
    // The traces part where they loop, which takes one more state to show.
    const std::size_t length =
        std::max(pair.counterexample.states.size(), nearest.states.size()) + 1;
    pair.counterexample = unrolled(pair.counterexample, length);
    nearest = unrolled(nearest, length);
    pair.changes = difference(model, pair.counterexample, nearest);
  }
  pair.nearest = std::move(nearest);
  if (!model.hasVariableRelations || pair.changes.empty()) return;
  pair.firstDifferingStep = std::ranges::min(pair.changes, {}, &Change::state).state;
}

}  // namespace assay
