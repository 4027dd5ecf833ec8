// Best-first search over sets of small edits. A set is scored on all the samples at once, by how
// many refute it or are lost to it, and only one that none refutes goes to the solver.

#include "synthesis/combination.hpp"

#include <algorithm>
#include <utility>

#include "support/parallel.hpp"
#include "synthesis/cost.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostMembers = 4;
constexpr std::size_t kStatesPerBatch = 4;
constexpr std::size_t kMostFrontier = 4000;
constexpr unsigned kJudgementsPerBatch = 30;
constexpr unsigned kLeastStepCost = 21;
constexpr std::uint64_t kWorkPerRewrite = 8000;

}  // namespace

Combinations::Combinations(const Task& task, std::span<const Mutation> mutations, Samples& samples,
                           Solutions& solutions)
    : task_(&task),
      mutations_(mutations),
      samples_(&samples),
      solutions_(&solutions),
      frontier_(1) {}

Combinations::Extensions Combinations::extend(const State& state, std::uint64_t budget) const {
  SlicedModel slices(*task_, *lanes_);
  std::uint64_t tried = 0;
  const auto work = [&] { return slices.lowering().program().work() + tried * kWorkPerRewrite; };
  std::vector<Replacement> base;
  for (const std::size_t member : state.members) {
    const std::vector<Replacement>& own = mutations_[member].replacements;
    base.insert(base.end(), own.begin(), own.end());
  }
  std::vector<State> states;
  for (std::size_t index = 0; index < mutations_.size() && work() < budget; ++index) {
    const Mutation& mutation = mutations_[index];
    if (std::ranges::count(base, mutation.site->node, &Replacement::node) > 0) continue;
    State next{state.members};
    next.members.insert(std::ranges::upper_bound(next.members, index), index);
    std::vector<const Mutation*> members;
    for (const std::size_t member : next.members) members.push_back(&mutations_[member]);
    next.cost = costOf(*task_, members);
    if (seen_.contains(next.members) || next.cost >= solutions_->bestCost()) continue;

    task_->options.stop.check();
    ++tried;
    std::vector<Replacement> all = base;
    all.insert(all.end(), mutation.replacements.begin(), mutation.replacements.end());
    try {
      const SlicedModel::Outcome outcome = slices.apply(all);
      next.refuted = slices.count(outcome.refuted);
      next.lost = slices.count(outcome.lost);
    } catch (const sliced::Unsliceable&) {
      continue;
    }
    // An edit that changes nothing yet is found again once the one that it needs is in place.
    const bool idle =
        !state.members.empty() && next.refuted == state.refuted && next.lost == state.lost;
    if (!idle) states.push_back(std::move(next));
  }
  return {std::move(states), work() + kWorkPerRewrite};
}

std::vector<Combinations::State> Combinations::nextBatch() {
  std::erase_if(frontier_, [&](const State& state) {
    return state.cost + kLeastStepCost >= solutions_->bestCost();
  });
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
  const bool lacksInstance = std::ranges::any_of(
      task_->results, [](const CommandResult& each) { return each.failed() && !each.instance; });
  unsigned judged = 0;
  for (State& state : states) {
    if (!seen_.insert(state.members).second) continue;
    const bool mayPass = state.refuted == 0 && (state.lost == 0 || !lacksInstance);
    if (mayPass && judged < kJudgementsPerBatch && solutions_->wants(state.cost + 4 * state.lost)) {
      ++judged;
      std::vector<Mutation> members;
      for (const std::size_t member : state.members) members.push_back(mutations_[member]);
      if (solutions_->consider(members) == Judgement::Kind::Verified) continue;
    }
    if (state.members.size() < kMostMembers) frontier_.push_back(std::move(state));
  }
}

void Combinations::search(std::uint64_t budget) {
  // The same samples throughout, so that scores can be compared.
  if (!lanes_) lanes_.emplace(task_->model, *samples_);
  for (std::uint64_t work = 0; work < budget && !frontier_.empty();) {
    const std::vector<State> batch = nextBatch();
    std::vector<Extensions> results(batch.size());
    parallelFor(task_->options.jobs, batch.size(),
                [&](std::size_t job) { results[job] = extend(batch[job], budget); });
    std::vector<State> states;
    for (const Extensions& own : results) {
      states.insert(states.end(), own.states.begin(), own.states.end());
      work += own.work;
    }
    judge(states);
  }
}

}  // namespace assay::synthesis
