#include "repair/combination.hpp"

#include <algorithm>
#include <utility>

#include "support/parallel.hpp"

namespace assay::fixing {
namespace {

constexpr std::size_t kMostMembers = 4;
constexpr std::size_t kStatesPerBatch = 4;
constexpr std::size_t kMostFrontier = 4000;
constexpr unsigned kJudgementsPerBatch = 30;

}  // namespace

Combinations::Combinations(const Problem& problem, std::span<const Mutation> mutations,
                           Samples& samples, Findings& findings)
    : problem_(&problem),
      mutations_(mutations),
      samples_(&samples),
      findings_(&findings),
      frontier_(1) {}

std::vector<Combinations::State> Combinations::extensions(const State& state,
                                                          const SampleLanes& lanes) const {
  Sieve sieve(*problem_, lanes);
  std::vector<Replacement> base;
  for (const std::size_t member : state.members) {
    const std::vector<Replacement>& own = mutations_[member].replacements;
    base.insert(base.end(), own.begin(), own.end());
  }
  std::vector<State> states;
  for (std::size_t index = 0; index < mutations_.size(); ++index) {
    const Mutation& mutation = mutations_[index];
    if (std::ranges::count(base, mutation.site->node, &Replacement::node) > 0) continue;
    State next{state.members, state.cost + mutation.cost};
    next.members.insert(std::ranges::upper_bound(next.members, index), index);
    if (seen_.contains(next.members) || !findings_->improves(next.cost)) continue;

    problem_->options.stop.check();
    std::vector<Replacement> all = base;
    all.insert(all.end(), mutation.replacements.begin(), mutation.replacements.end());
    try {
      const Sieve::Outcome outcome = sieve.apply(all);
      next.refuted = sieve.count(outcome.refuted);
      next.lost = sieve.count(outcome.lost);
    } catch (const sliced::Unsliceable&) {
      continue;
    }
    // An edit that changes nothing yet is found again once the one that it needs is in place.
    const bool idle =
        !state.members.empty() && next.refuted == state.refuted && next.lost == state.lost;
    if (!idle) states.push_back(std::move(next));
  }
  return states;
}

std::vector<Combinations::State> Combinations::nextBatch() {
  std::ranges::stable_sort(frontier_, {}, [](const State& state) {
    const auto depth = static_cast<unsigned>(state.members.size());
    return (4 * (state.refuted + state.lost) + state.cost) * (1 + depth * depth);
  });
  if (frontier_.size() > kMostFrontier) frontier_.resize(kMostFrontier);
  const auto end =
      frontier_.begin() + static_cast<std::ptrdiff_t>(std::min(frontier_.size(), kStatesPerBatch));
  std::vector<State> batch(frontier_.begin(), end);
  frontier_.erase(frontier_.begin(), end);
  return batch;
}

void Combinations::judge(std::vector<State>& states) {
  std::ranges::stable_sort(states, {},
                           [](const State& state) { return state.cost + 4 * state.lost; });
  unsigned judged = 0;
  for (State& state : states) {
    if (!seen_.insert(state.members).second) continue;
    if (state.refuted == 0 && state.members.size() > 1 && judged < kJudgementsPerBatch &&
        findings_->wants(state.cost + 4 * state.lost)) {
      ++judged;
      std::vector<Mutation> members;
      for (const std::size_t member : state.members) members.push_back(mutations_[member]);
      if (findings_->consider(members) == Judgement::Kind::Verified) continue;
    }
    if (state.members.size() < kMostMembers) frontier_.push_back(std::move(state));
  }
}

void Combinations::search(std::size_t count) {
  // The same samples throughout, so that scores can be compared.
  if (!lanes_) lanes_.emplace(problem_->model, *samples_);
  for (std::size_t tried = 0; tried < count && !frontier_.empty() && !mutations_.empty();) {
    const std::vector<State> batch = nextBatch();
    std::vector<std::vector<State>> results(batch.size());
    parallelFor(problem_->options.jobs, batch.size(),
                [&](std::size_t task) { results[task] = extensions(batch[task], *lanes_); });
    std::vector<State> states;
    for (const std::vector<State>& own : results)
      states.insert(states.end(), own.begin(), own.end());
    judge(states);
    if (findings_->settled()) return;
    tried += batch.size() * mutations_.size();
  }
}

}  // namespace assay::fixing
