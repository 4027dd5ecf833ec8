#include "repair/repair.hpp"

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <utility>

#include "repair/combination.hpp"
#include "repair/findings.hpp"
#include "repair/synthesis.hpp"

namespace assay::fixing {
namespace {

/// The sites whose edits are tried together, cheapest first, before those of lesser suspects.
constexpr std::size_t kSitesPerBatch = 150;
/// The verifier's work that single edits get before the other stages have had their turn.
constexpr std::uint64_t kSingleEditWork = 30'000'000;
constexpr std::size_t kMostCombined = 600;
constexpr std::uint64_t kFirstBudget = 400'000;
constexpr std::uint64_t kBudgetGrowth = 6;

/// The stages, each run only while no fix has been found that keeps the model's meaning.
class Search {
 public:
  Search(const Problem& problem, const RepairOptions& options)
      : problem_(problem),
        options_(options),
        samples_(problem),
        findings_(problem, samples_, options.maxFixes) {}

  void run() {
    report("trying small edits");
    tryEdits(kSingleEditWork);
    report("trying declarations");
    tryDeclarations();
    try {
      if (!findings_.settled()) searchWithSamples();
    } catch (const sliced::Unsliceable&) {
      // The instances are too large for tables, or there are none: single edits are what is left.
    }
    if (findings_.empty()) report("trying small edits of the remaining expressions");
    if (findings_.empty()) tryEdits(UINT64_MAX);
  }

  [[nodiscard]] std::vector<Fix> fixes() const { return findings_.fixes(); }

 private:
  void report(const std::string& stage) const {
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
    std::ranges::stable_sort(
        mutations_.begin() + first, mutations_.end(), {}, [&](const Mutation& mutation) {
          return mutation.cost + std::min(problem_.ranks[mutation.site->index], 10U);
        });
    return true;
  }

  void tryEdits(std::uint64_t mostWork) {
    while (findings_.work() < mostWork) {
      if (nextMutation_ == mutations_.size()) {
        if (findings_.settled() || !listMoreEdits()) return;
        continue;
      }
      const Mutation& mutation = mutations_[nextMutation_++];
      if (findings_.wants(mutation.cost) && findings_.survives(mutation))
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
    report("drawing instances");
    samples_.draw();
    const std::vector<Frame> frames = framesOf(problem_);
    Combinations combinations(
        problem_, std::span(mutations_).first(std::min(mutations_.size(), kMostCombined)), samples_,
        findings_);
    std::uint64_t budget = kFirstBudget;
    std::size_t combined = 2000;
    for (unsigned level = 1; level <= 6; ++level, budget *= kBudgetGrowth, combined *= 3) {
      report("combining edits");
      combinations.search(combined);
      report("synthesizing expressions, round " + std::to_string(level));
      synthesize(problem_, frames, budget, samples_, findings_);
      // A fix that loses good instances is better than none, but worth a search for another.
      if (findings_.settled() || (!findings_.empty() && level >= 3)) return;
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

std::vector<Fix> repair(const Model& model, std::span<const CommandResult> results,
                        const Localization& localization, const Trust& trust,
                        const RepairOptions& options) {
  const auto isError = [](const CommandResult& result) { return result.verdict == Verdict::Error; };
  if (options.maxFixes == 0 || std::ranges::none_of(results, &CommandResult::failed) ||
      std::ranges::any_of(results, isError)) {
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
