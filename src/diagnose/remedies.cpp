// Each edit meets the cheapest test first: the kept instances, then the solver on the failing
// commands, then the scenarios, and last the commands that pass. Whatever refutes one edit is kept
// to refute the next.
#include "diagnose/remedies.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <utility>

#include "diagnose/ranking.hpp"

namespace assay {
namespace {

constexpr unsigned kSmallEdit = 23;
constexpr unsigned kLargestEdit = 40;
constexpr std::uint64_t kSmallEditWork = 50'000'000;
constexpr std::uint64_t kLargerEditWork = 10'000'000;
constexpr std::uint64_t kRivalWork = 28'000'000;
/// A longer model has more edits that come before the right one.
constexpr std::uint64_t kWorkPerPlace = 10'000;
constexpr std::uint64_t kProgressWork = 4'000'000;
constexpr std::size_t kMostRemediesAtAPlace = 3;
/// An edit this much more surprising than a fix already found is no rival to it.
constexpr double kRivalMargin = 14;
/// An edit that stands this many conflicts counts as passing; only a fix that is shown is proved.
constexpr Budget kEditBudget{1'000};

/// The likeliest first, so that a spent allowance cuts off the least likely.
template <typename Keep>
std::vector<Evidence*> inOrder(Inquiry& inquiry, Keep&& keep) {
  std::vector<Evidence*> order;
  for (Evidence& evidence : inquiry.evidence) {
    if (keep(evidence)) order.push_back(&evidence);
  }
  std::ranges::stable_sort(order, std::greater{}, [&](const Evidence* evidence) {
    return scoreOf(*evidence, inquiry.signals);
  });
  return order;
}

class RemedySearch {
 public:
  RemedySearch(Inquiry& inquiry, Edits& edits, Scenarios& scenarios)
      : inquiry_(inquiry), bench_(inquiry.bench), edits_(edits), scenarios_(scenarios) {}

  /// Takes the small edits of all the places together, or the others, least surprising first.
  bool run(std::span<Evidence* const> places, bool small) {
    const std::uint64_t forLength = kWorkPerPlace * inquiry_.evidence.size();
    const Allowance allowance(bench_, small ? kSmallEditWork + forLength : kLargerEditWork);
    std::vector<std::pair<Evidence*, Remedy>> edits;
    for (Evidence* evidence : places) {
      if (allowance.spent()) break;
      for (Remedy& edit : edits_.at(*evidence->place, small ? kSmallEdit : kLargestEdit)) {
        const bool isSmall = edit.mutation.cost <= kSmallEdit && edit.surprise <= kSmallEdit;
        if (isSmall == small) edits.emplace_back(evidence, std::move(edit));
      }
    }
    std::ranges::stable_sort(edits, {}, [](const auto& edit) { return edit.second.surprise; });
    std::optional<double> firstFix;
    std::optional<Allowance> forRivals;
    for (auto& [evidence, edit] : edits) {
      if (allowance.spent() ||
          (firstFix && (forRivals->spent() || edit.surprise > *firstFix + kRivalMargin)))
        break;
      if (hasEnough(*evidence) || !passes(*evidence, edit)) continue;
      if (edit.effects.harmless() && !firstFix) {
        firstFix = edit.surprise;
        forRivals.emplace(bench_, kRivalWork + forLength);
      }
      evidence->remedies.push_back(std::move(edit));
    }
    return firstFix.has_value();
  }

 private:
  static bool hasEnough(const Evidence& evidence) {
    const auto isHarmless = [](const Remedy& remedy) { return remedy.effects.harmless(); };
    return evidence.remedies.size() == kMostRemediesAtAPlace ||
           std::ranges::any_of(evidence.remedies, isHarmless);
  }

  bool passes(const Evidence& evidence, Remedy& edit) {
    const Variant variant = bench_.vary(edit.mutation.replacements);
    for (const Failure& failure : inquiry_.failures) {
      if (failure.hasCounterexample() && bench_.answered(failure.command, variant)) return false;
    }
    for (const Failure& failure : inquiry_.failures) {
      const std::optional<bool> passed = bench_.passes(failure.command, variant, kEditBudget);
      if (!passed.value_or(failure.hasCounterexample())) return false;
    }
    // A definition that now equals its specification has nothing more to answer for.
    const bool asSpecified = evidence.specified && variant.changed.empty();
    if (!asSpecified && inquiry_.signals.on(Signal::Scenarios)) {
      const std::optional<SideEffects> effects = scenarios_.effectsOf(edit.mutation, variant);
      if (!effects) return false;
      edit.effects = *effects;
    }
    for (std::size_t command = 0; command < inquiry_.results.size(); ++command) {
      const bool untouched =
          variant.changed.empty() &&
          variant.goals[command].formula == bench_.original().goals[command].formula;
      if (!inquiry_.results[command].asExpected() || untouched) continue;
      if (!bench_.passes(command, variant, kEditBudget).value_or(true)) return false;
    }
    return true;
  }

  Inquiry& inquiry_;
  Workbench& bench_;
  Edits& edits_;
  Scenarios& scenarios_;
};

template <typename Test>
double shareOf(const std::vector<Sample*>& samples, Test&& test) {
  if (samples.empty()) return 1;
  const auto count = std::ranges::count_if(samples, [&](Sample* sample) { return test(*sample); });
  return static_cast<double>(count) / static_cast<double>(samples.size());
}

double progressOf(Workbench& bench, const Failure& failure, const Variant& variant) {
  if (!failure.hasCounterexample()) return bench.answered(failure.command, variant) ? 1 : 0;
  const auto isNoCounterexample = [&](Sample& sample) {
    return !bench.answers(variant, failure.command, sample);
  };
  const double removed = shareOf(failure.bad, isNoCounterexample);
  if (removed == 0) return 0;
  const double kept = shareOf(failure.good, [&](Sample& sample) {
    return bench.admits(variant, sample) && isNoCounterexample(sample);
  });
  // Forbidding enough removes any counterexample, so it is what is kept that counts most.
  return removed * kept * kept * kept;
}

/// Adds what the search for remedies has met, which is what tells edits apart best.
void adoptSamples(Workbench& bench, Failure& failure) {
  constexpr std::size_t kMostOfEach = 16;
  if (!failure.hasCounterexample()) return;
  for (Sample* sample : bench.samples(failure.command)) {
    if (!sample->violated.empty()) continue;
    const bool bad = bench.answers(bench.original(), failure.command, *sample);
    std::vector<Sample*>& samples = bad ? failure.bad : failure.good;
    if (samples.size() < kMostOfEach && std::ranges::count(samples, sample) == 0) {
      samples.push_back(sample);
    }
  }
}

}  // namespace

bool findRemedies(Inquiry& inquiry, Edits& edits, Scenarios& scenarios, bool specified) {
  const std::vector<Evidence*> places = inOrder(inquiry, [&](const Evidence& evidence) {
    return evidence.sufficient && evidence.specified == specified;
  });
  RemedySearch search(inquiry, edits, scenarios);
  return search.run(places, true) || search.run(places, false);
}

void measureProgress(Inquiry& inquiry, Edits& edits) {
  Workbench& bench = inquiry.bench;
  for (Failure& failure : inquiry.failures) adoptSamples(bench, failure);
  const Allowance allowance(bench, kProgressWork);
  const auto isCause = [](const Evidence& evidence) { return evidence.greatestCause() > 0; };
  for (Evidence* evidence : inOrder(inquiry, isCause)) {
    const unsigned most = evidence->specified ? kLargestEdit : kSmallEdit;
    for (const Remedy& edit : edits.at(*evidence->place, most)) {
      if (allowance.spent()) return;
      const Variant variant = bench.vary(edit.mutation.replacements);
      for (std::size_t failure = 0; failure < inquiry.failures.size(); ++failure) {
        double& progress = evidence->bearings[failure].progress;
        progress = std::max(progress, progressOf(bench, inquiry.failures[failure], variant));
      }
    }
  }
}

}  // namespace assay
