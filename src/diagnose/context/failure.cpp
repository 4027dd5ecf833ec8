#include "diagnose/context/failure.hpp"

#include <algorithm>

#include "diagnose/context/causes.hpp"
#include "flack/diff_analyzer.hpp"
#include "flack/pairs.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kVariedCounterexamples = 3;

/// The statement that holds the editable place with the highest published score.
const SourcePlace* leader(const Failure& failure, const std::map<Span, PairScore>& scores) {
  const SourcePlace* best = nullptr;
  double highest = 0;
  for (const auto& [span, score] : scores) {
    const SourcePlace* place = failure.places.find(span);
    if (place == nullptr || !place->editable() || place->node().op == Op::Block) continue;
    if (score.total() <= highest) continue;
    best = &place->statement();
    highest = score.total();
  }
  return best;
}

void recordDifferences(Failure& failure, std::map<Span, PairScore> scores) {
  std::erase_if(scores, [&](const auto& entry) {
    const SourcePlace* place = failure.places.find(entry.first);
    return place == nullptr || !place->editable() || entry.second.total() == 0;
  });
  double highest = 0;
  for (const auto& [span, score] : scores) highest = std::max(highest, score.total());
  for (const auto& [span, score] : scores) {
    failure.suspicions[span].difference = score.total() / highest;
  }
}

void drawPairs(Workbench& bench, const Roles& roles, Failure& failure, const PairOptions& options,
               std::uint64_t work) {
  const Allowance allowance(bench, work);
  PairSource source(bench, roles, failure.command, *failure.result.instance, options);
  DiffAnalyzer scores(bench, failure.command);
  std::vector<Pair>& pairs = failure.diagnosis.pairs;
  const SourcePlace* previous = nullptr;
  while (pairs.size() < options.pairs.value_or(kDefaultPairs)) {
    std::optional<Pair> drawn = source.next();
    if (!drawn) break;
    const Pair& pair = pairs.emplace_back(std::move(*drawn));
    failure.counterexamples.push_back(&bench.keep(failure.command, pair.counterexample));
    if (pair.nearest) bench.keep(failure.command, *pair.nearest);
    for (const Change& change : pair.changes) failure.differing.insert(change.relation);
    scores.add(pair);
    const SourcePlace* current = leader(failure, scores.scores());
    const bool settled = pairs.size() > 1 && current == previous;
    if (!options.pairs && (settled || allowance.spent())) break;
    previous = current;
  }
  failure.impossible = source.nothingSatisfies();
  recordDifferences(failure, scores.scores());
}

/// Pairs are small and alike. Corrections are better told apart by instances that are neither.
void drawVaried(Workbench& bench, Failure& failure, std::uint64_t work) {
  const Allowance allowance(bench, work);
  const Claim goal = bench.original().goals[failure.command];
  for (std::uint64_t seed = 1; seed <= kVariedCounterexamples && !allowance.spent(); ++seed) {
    SolveOptions options = within(budgets::kSample);
    options.seed = kDefaultPairs + seed;
    if (Sample* sample = bench.draw(failure.command, bench.original(), {&goal, 1}, options)) {
      failure.counterexamples.push_back(sample);
    }
  }
}

}  // namespace

bool Failure::conflictsAt(Span span) const {
  return diagnosis.conflict &&
         std::ranges::any_of(diagnosis.conflict->members, [&](const Requirement& member) {
           return member.statement != nullptr && member.span().contains(span);
         });
}

void examine(Workbench& bench, const Roles& roles, Failure& failure, const PairOptions& options,
             std::size_t shares) {
  failure.impossible = !failure.hasCounterexample();
  if (failure.hasCounterexample()) {
    drawPairs(bench, roles, failure, options, budgets::kPairs / shares);
    if (!options.givenCounterexample) drawVaried(bench, failure, budgets::kPairs / shares);
  }
  if (failure.impossible) {
    failure.diagnosis.conflict =
        findConflict(bench, failure.command, bench.original(), failure.wanted(bench.original()));
  }
  findCauses(bench, failure, budgets::kCauses / shares, !options.givenCounterexample);
}

}  // namespace assay
