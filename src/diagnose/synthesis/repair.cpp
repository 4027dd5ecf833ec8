#include "diagnose/synthesis/repair.hpp"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdint>
#include <iterator>
#include <optional>
#include <utility>

#include "diagnose/synthesis/combination.hpp"
#include "diagnose/synthesis/cost.hpp"
#include "diagnose/synthesis/findings.hpp"
#include "diagnose/synthesis/synthesis.hpp"

namespace assay::fixing {
namespace {

/// The sites whose edits are tried together, cheapest first, before those of lesser suspects.
constexpr std::size_t kSitesPerBatch = 150;
/// The verifier's work that single edits get before the other stages have had their turn.
constexpr std::uint64_t kSingleEditWork = 30'000'000;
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

/// Single edits first, then declarations, then combinations and synthesis with growing effort.
class Search {
 public:
  Search(const Problem& problem, const RepairOptions& options)
      : problem_(problem),
        options_(options),
        samples_(problem),
        findings_(problem, samples_, options.maxFixes) {}

  void run() {
    begin("trying small edits");
    tryEdits(kSingleEditWork);
    begin("trying declarations");
    tryDeclarations();
    try {
      searchWithSamples();
    } catch (const sliced::Unsliceable&) {
      // The instances are too large for tables, or there are none: single edits are what is left.
    }
    if (findings_.empty()) begin("trying small edits of the remaining expressions");
    if (findings_.empty()) tryEdits(UINT64_MAX);
  }

  [[nodiscard]] std::vector<Fix> fixes() const { return findings_.fixes(); }

 private:
  void begin(const std::string& stage) {
    findings_.beginStage();
    if (options_.progress) options_.progress(stage);
  }

  bool listMoreEdits() {
    const std::size_t end = std::min(nextSite_ + kSitesPerBatch, problem_.suspects.size());
    if (nextSite_ == end) return false;
    ExprFactory& factory = findings_.newFactory();
    const auto first = static_cast<std::ptrdiff_t>(mutations_.size());
    for (; nextSite_ < end; ++nextSite_) {
      problem_.options.stop.check();
      std::ranges::move(mutationsOf(problem_.sites, *problem_.suspects[nextSite_], factory),
                        std::back_inserter(mutations_));
    }
    std::ranges::stable_sort(mutations_.begin() + first, mutations_.end(), {},
                             [&](const Mutation& mutation) { return costOf(problem_, mutation); });
    return true;
  }

  void tryEdits(std::uint64_t mostWork) {
    while (findings_.work() < mostWork) {
      if (nextMutation_ == mutations_.size()) {
        if (findings_.bestCost() <= kStages.front().goodEnough || !listMoreEdits()) return;
        continue;
      }
      const Mutation& mutation = mutations_[nextMutation_++];
      if (findings_.wants(costOf(problem_, mutation)) && findings_.survives(mutation))
        findings_.consider({&mutation, 1});
    }
  }

  void tryDeclarations() {
    const auto fails = [&](bool forWantOfInstance) {
      return std::ranges::any_of(problem_.results, [&](const CommandResult& result) {
        return result.failed() && result.command->expectsInstance() == forWantOfInstance;
      });
    };
    const std::uint64_t mostWork = findings_.work() + kSingleEditWork / 10;
    for (const DeclarationEdit& edit : declarationEdits(problem_.model, problem_.sites.trust())) {
      if (findings_.work() > mostWork) return;
      if ((edit.tightens || !fails(false)) && (edit.loosens || !fails(true)))
        findings_.consider(edit);
    }
  }

  void searchWithSamples() {
    if (findings_.bestCost() <= kStages.front().goodEnough) return;
    begin("drawing instances");
    samples_.draw();
    const std::vector<Frame> frames = framesOf(problem_);
    Combinations combinations(
        problem_, std::span(mutations_).first(std::min(mutations_.size(), kMostCombined)), samples_,
        findings_);
    for (const Stage& stage : kStages) {
      if (findings_.bestCost() <= stage.goodEnough) return;
      begin("combining edits");
      combinations.search(stage.combinationBudget);
      begin("synthesizing expressions");
      synthesize(problem_, frames, stage.synthesisBudget, samples_, findings_);
    }
  }

  const Problem& problem_;
  const RepairOptions& options_;
  Samples samples_;
  Findings findings_;
  std::vector<Mutation> mutations_;
  std::size_t nextSite_ = 0;
  std::size_t nextMutation_ = 0;
};

}  // namespace
}  // namespace assay::fixing

namespace assay {

const Command* unverifiableCommand(const Model& model, std::span<const CommandResult> results) {
  for (const CommandResult& result : results) {
    const Command* command = result.command;
    const bool unbounded = command->scope.steps && !command->scope.steps->most;
    if (model.hasVariableRelations && unbounded && !command->expectsInstance()) return command;
  }
  return nullptr;
}

std::vector<Fix> repair(const Model& model, std::span<const CommandResult> results,
                        const Localization& localization, const Trust& trust,
                        const RepairOptions& options) {
  const auto isError = [](const CommandResult& result) { return result.verdict == Verdict::Error; };
  if (options.maxFixes == 0 || std::ranges::none_of(results, &CommandResult::failed) ||
      std::ranges::any_of(results, isError) || unverifiableCommand(model, results) != nullptr) {
    return {};
  }
  const fixing::Problem problem(model, results, localization, trust, options.analysis);
  std::optional<fixing::Search> search;
  try {
    search.emplace(problem, options).run();
  } catch (const Cancelled&) {
    if (!search) return {};
  }
  return search->fixes();
}

}  // namespace assay
