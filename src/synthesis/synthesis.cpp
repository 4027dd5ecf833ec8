// Counterexample-guided synthesis: each frame's hole is filled to fit the samples, the cheapest
// fillings go to the solver, and the frames whose fillings it refutes start again with more
// samples.

#include "synthesis/synthesis.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "support/parallel.hpp"
#include "synthesis/cost.hpp"
#include "synthesis/filling.hpp"

namespace assay::synthesis {
namespace {

constexpr unsigned kMostRounds = 12;
constexpr unsigned kJudgementsPerRound = 40;
constexpr unsigned kLeastFillingCost = 30;
/// What a frame without new variables needs to be worth starting.
constexpr std::uint64_t kLeastBudget = 20'000;

struct Filled {
  Mutation mutation;
  std::size_t frame;
  unsigned cost;
};

/// Each variable widens the tables and adds to the leaves.
bool isAffordable(const Frame& frame, std::uint64_t budget) {
  std::uint64_t least = kLeastBudget;
  for (std::size_t fresh = 0; fresh < frame.freshCount(); ++fresh) least *= 8;
  return budget >= least;
}

std::vector<Filled> fillFrames(const Task& task, std::span<const Frame> frames,
                               const std::vector<std::size_t>& active, std::uint64_t budget,
                               const Samples& samples, Solutions& solutions) {
  const SampleLanes lanes(task.model, samples);
  std::vector<ExprFactory*> factories;
  for (std::size_t job = 0; job < active.size(); ++job)
    factories.push_back(&solutions.newFactory());
  std::vector<std::vector<Mutation>> results(active.size());
  parallelFor(task.options.jobs, active.size(), [&](std::size_t job) {
    results[job] = fillFrame(task, lanes, frames[active[job]], budget, *factories[job]);
  });
  std::vector<Filled> all;
  for (std::size_t job = 0; job < active.size(); ++job) {
    for (Mutation& mutation : results[job]) {
      const unsigned cost = costOf(task, mutation);
      all.push_back({std::move(mutation), active[job], cost});
    }
  }
  std::ranges::stable_sort(all, {}, &Filled::cost);
  return all;
}

}  // namespace

void synthesize(const Task& task, std::span<const Frame> frames, std::uint64_t budget,
                Samples& samples, Solutions& solutions) {
  std::vector<std::size_t> active;
  for (std::size_t frame = 0; frame < frames.size(); ++frame) {
    const auto mayImprove = [&](const Sketch& sketch) {
      return task.placeCosts[sketch.site->index] + kLeastFillingCost < solutions.bestCost();
    };
    if (isAffordable(frames[frame], budget) &&
        std::ranges::any_of(frames[frame].sketches, mayImprove))
      active.push_back(frame);
  }
  for (unsigned round = 0; round < kMostRounds && !active.empty(); ++round) {
    const std::size_t refutations = samples.refutationCount();
    const std::vector<Filled> candidates =
        fillFrames(task, frames, active, budget, samples, solutions);
    std::vector<const Filled*> open;
    unsigned judged = 0;
    for (const Filled& candidate : candidates) {
      if (!solutions.wants(candidate.cost)) break;
      if (++judged > kJudgementsPerRound ||
          solutions.consider({&candidate.mutation, 1}) == Judgement::Kind::Refuted) {
        open.push_back(&candidate);
      }
    }
    // More samples only rule candidates out, so a frame that had none need not run again.
    std::set<std::size_t> again;
    for (const Filled* candidate : open) {
      if (candidate->cost < solutions.bestCost()) again.insert(candidate->frame);
    }
    active.assign(again.begin(), again.end());
    if (samples.refutationCount() == refutations) return;
  }
}

}  // namespace assay::synthesis
