#include "diagnose/inquiry.hpp"

#include <algorithm>
#include <utility>

#include "diagnose/pairs.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kPairWork = 6'000'000;
constexpr Budget kSampleBudget{2'000};
constexpr std::uint64_t kVariedSamples = 3;

/// The statement that holds the editable place with the highest published score.
const SourcePlace* leader(const Failure& failure) {
  const SourcePlace* best = nullptr;
  double highest = 0;
  for (const auto& [span, score] : failure.scores.scores()) {
    const SourcePlace* place = failure.places.find(span);
    if (place == nullptr || !place->editable() || place->node().op == Op::Block) continue;
    if (score.total() <= highest) continue;
    best = &place->statement();
    highest = score.total();
  }
  return best;
}

void drawPairs(Inquiry& inquiry, Failure& failure) {
  Workbench& bench = inquiry.bench;
  const Allowance allowance(bench, kPairWork / inquiry.failures.size());
  PairSource source(bench, failure.command, *failure.result.instance, inquiry.options);
  std::vector<Pair>& pairs = failure.diagnosis.pairs;
  const SourcePlace* previous = nullptr;
  while (pairs.size() < inquiry.options.pairs.value_or(kDefaultPairs)) {
    std::optional<Pair> drawn = source.next();
    if (!drawn) break;
    const Pair& pair = pairs.emplace_back(std::move(*drawn));
    failure.bad.push_back(&bench.keep(failure.command, pair.counterexample));
    if (pair.nearest) failure.good.push_back(&bench.keep(failure.command, *pair.nearest));
    failure.scores.add(pair);

    const SourcePlace* current = leader(failure);
    const bool settled = pairs.size() > 1 && current == previous;
    if (!inquiry.options.pairs && (settled || allowance.spent())) break;
    previous = current;
  }
  failure.impossible = source.nothingSatisfies();
}

/// Pairs are small and alike. Edits are better told apart by instances that are neither.
void drawVaried(Inquiry& inquiry, Failure& failure) {
  Workbench& bench = inquiry.bench;
  const Allowance allowance(bench, kPairWork / inquiry.failures.size());
  const auto draw = [&](Claim claim, std::uint64_t seed, std::vector<Sample*>& samples) {
    Outcome outcome = bench.solve(failure.command, bench.original(), {&claim, 1},
                                  {.budget = kSampleBudget, .shortestTrace = false, .seed = seed});
    if (!outcome.instance) return;
    samples.push_back(&bench.keep(failure.command, std::move(*outcome.instance)));
  };
  for (std::uint64_t seed = 1; seed <= kVariedSamples && !allowance.spent(); ++seed) {
    if (!inquiry.options.givenCounterexample) {
      draw(bench.original().goals[failure.command], kDefaultPairs + seed, failure.bad);
    }
    if (!failure.impossible) draw(failure.wanted(bench.original()), seed, failure.good);
  }
}

void recordDifference(Inquiry& inquiry, std::size_t failure) {
  const std::map<Span, PairScore> scores = inquiry.failures[failure].scores.scores();
  double highest = 0;
  for (const auto& [span, score] : scores) {
    if (inquiry.at(span) != nullptr) highest = std::max(highest, score.total());
  }
  if (highest == 0) return;
  for (const auto& [span, score] : scores) {
    if (Evidence* evidence = inquiry.at(span)) {
      evidence->bearings[failure].difference = score.total() / highest;
    }
  }
}

}  // namespace

Inquiry::Inquiry(Workbench& workbench, std::span<const CommandResult> outcomes,
                 const LocateOptions& settings, std::vector<Diagnosis>& diagnoses)
    : bench(workbench), results(outcomes), options(settings), signals(settings.withoutSignals) {
  for (std::size_t command = 0; command < results.size(); ++command) {
    if (!results[command].failed()) continue;
    failures.emplace_back(bench, command, results[command], diagnoses[failures.size()]);
  }
  for (const Failure& failure : failures) {
    for (const SourcePlace& place : failure.places.all()) {
      if (!place.editable()) continue;
      const auto [position, added] = positions_.try_emplace(place.span, evidence.size());
      if (added)
        evidence.push_back({.place = &place,
                            .bearings = std::vector<Bearing>(failures.size()),
                            .oddity = oddestOf(place.parts)});
      evidence[position->second].specified |= place.specified() && signals.on(Signal::Specified);
    }
  }
}

Evidence* Inquiry::at(Span span) {
  const auto found = positions_.find(span);
  return found == positions_.end() ? nullptr : &evidence[found->second];
}

void collectInstances(Inquiry& inquiry) {
  Workbench& bench = inquiry.bench;
  for (std::size_t index = 0; index < inquiry.failures.size(); ++index) {
    Failure& failure = inquiry.failures[index];
    failure.impossible = !failure.hasCounterexample();
    if (failure.hasCounterexample()) {
      drawPairs(inquiry, failure);
      recordDifference(inquiry, index);
      drawVaried(inquiry, failure);
    }
    if (!failure.impossible) continue;
    if (auto conflict = findConflict(bench, failure.command, bench.original(),
                                     failure.wanted(bench.original()))) {
      failure.conflictFound = true;
      failure.conflict = std::move(*conflict);
      failure.diagnosis.conflict = describeConflict(bench, failure.command, failure.conflict);
    }
  }
}

}  // namespace assay
