// Where an assertion says exactly what a definition should mean, any number of instances can be had
// on both sides of it, and a whole formula can be learnt from them. Combinations of small edits and
// synthesis take turns with growing budgets, until the best fix is cheap enough for the effort
// spent.

#include "synthesis/rewrite.hpp"

#include <algorithm>
#include <array>

#include "synthesis/combination.hpp"
#include "synthesis/cost.hpp"
#include "synthesis/synthesis.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostEditedSites = 150;
constexpr std::size_t kMostCombined = 600;

struct Stage {
  /// It is skipped, with all that follow, once there is a fix that costs no more.
  unsigned goodEnough;
  /// In words computed: for all the combinations, and for each frame.
  std::uint64_t combinationBudget;
  std::uint64_t synthesisBudget;
};

constexpr std::array<Stage, 6> kStages = {{{45, 20'000'000, 400'000},
                                           {70, 40'000'000, 2'500'000},
                                           {130, 100'000'000, 15'000'000},
                                           {300, 300'000'000, 90'000'000},
                                           {UINT_MAX - 1, 1'000'000'000, 500'000'000},
                                           {UINT_MAX - 1, 3'000'000'000, 3'000'000'000}}};
constexpr std::size_t kQuickStages = 2;

std::vector<Mutation> cheapestEdits(const Task& task, ExprFactory& factory) {
  std::vector<Mutation> mutations;
  for (const Site* site :
       std::span(task.suspects).first(std::min(task.suspects.size(), kMostEditedSites))) {
    task.options.stop.check();
    std::ranges::move(mutationsOf(task.sites, *site, factory), std::back_inserter(mutations));
  }
  std::ranges::stable_sort(mutations, {},
                           [&](const Mutation& mutation) { return costOf(task, mutation); });
  mutations.resize(std::min(mutations.size(), kMostCombined));
  return mutations;
}

}  // namespace

std::vector<TreeEdit> rewrite(const Task& task, Workbench& bench, Verifier& verifier,
                              Solutions::Acceptance accepts, bool mayTakeLong,
                              const std::function<void(const std::string&)>& progress) {
  Samples samples(task, bench);
  Solutions solutions(task, bench, verifier, samples, std::move(accepts));
  const auto begin = [&](const char* stage) {
    solutions.beginStage();
    if (progress) progress(stage);
  };
  try {
    begin("drawing instances");
    samples.draw();
    const std::vector<Mutation> mutations = cheapestEdits(task, bench.factory());
    const std::vector<Frame> frames = framesOf(task);
    Combinations combinations(task, mutations, samples, solutions);
    for (const Stage& stage :
         std::span(kStages).first(mayTakeLong ? kStages.size() : kQuickStages)) {
      if (solutions.bestCost() <= stage.goodEnough) break;
      begin("combining edits");
      combinations.search(stage.combinationBudget);
      begin("synthesizing expressions");
      synthesize(task, frames, stage.synthesisBudget, samples, solutions);
    }
  } catch (const sliced::Unsliceable&) {
    // The instances are too large for tables, or there are none.
  } catch (const Cancelled&) {
    if (solutions.found().empty()) throw;
  }
  return {solutions.found().rbegin(), solutions.found().rend()};
}

}  // namespace assay::synthesis
