#include "diagnose/synthesis/synthesis.hpp"

#include <algorithm>
#include <set>
#include <vector>

#include "diagnose/synthesis/cost.hpp"
#include "diagnose/synthesis/filling.hpp"
#include "support/parallel.hpp"

namespace assay::fixing {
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

std::vector<Filled> fillFrames(const Problem& problem, std::span<const Frame> frames,
                               const std::vector<std::size_t>& active, std::uint64_t budget,
                               const Samples& samples, Findings& findings) {
  const SampleLanes lanes(problem.model, samples);
  std::vector<ExprFactory*> factories;
  for (std::size_t task = 0; task < active.size(); ++task)
    factories.push_back(&findings.newFactory());
  std::vector<std::vector<Mutation>> results(active.size());
  parallelFor(problem.options.jobs, active.size(), [&](std::size_t task) {
    results[task] = fillFrame(problem, lanes, frames[active[task]], budget, *factories[task]);
  });
  std::vector<Filled> all;
  for (std::size_t task = 0; task < active.size(); ++task) {
    for (Mutation& mutation : results[task]) {
      const unsigned cost = costOf(problem, mutation);
      all.push_back({std::move(mutation), active[task], cost});
    }
  }
  std::ranges::stable_sort(all, {}, &Filled::cost);
  return all;
}

}  // namespace

void synthesize(const Problem& problem, std::span<const Frame> frames, std::uint64_t budget,
                Samples& samples, Findings& findings) {
  std::vector<std::size_t> active;
  for (std::size_t frame = 0; frame < frames.size(); ++frame) {
    const auto mayImprove = [&](const Sketch& sketch) {
      return problem.placeCosts[sketch.site->index] + kLeastFillingCost < findings.bestCost();
    };
    if (isAffordable(frames[frame], budget) &&
        std::ranges::any_of(frames[frame].sketches, mayImprove))
      active.push_back(frame);
  }
  for (unsigned round = 0; round < kMostRounds && !active.empty(); ++round) {
    const std::size_t refutations = samples.refutationCount();
    const std::vector<Filled> candidates =
        fillFrames(problem, frames, active, budget, samples, findings);
    std::vector<const Filled*> open;
    unsigned judged = 0;
    for (const Filled& candidate : candidates) {
      if (!findings.wants(candidate.cost)) break;
      if (++judged > kJudgementsPerRound ||
          findings.consider({&candidate.mutation, 1}) == Judgement::Kind::Refuted) {
        open.push_back(&candidate);
      }
    }
    // More samples only rule candidates out, so a frame that had none need not run again.
    std::set<std::size_t> again;
    for (const Filled* candidate : open) {
      if (candidate->cost < findings.bestCost()) again.insert(candidate->frame);
    }
    active.assign(again.begin(), again.end());
    if (samples.refutationCount() == refutations) return;
  }
}

}  // namespace assay::fixing
