// Costs are logarithms of likelihoods, so they give each meaning a share. One more explanation
// always takes part: that the author meant something which the search did not reach. A correction
// that is merely the least bad thus gets a small share, and so does one of many that are equally
// good.

#include "amend/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "amend/examiner.hpp"
#include "amend/referee.hpp"

namespace assay::amend {
namespace {

/// One for each of the first few corrections. It has no fragment if that one is not local.
std::vector<Reading> readingsOf(const std::vector<Correction>& corrections, const Region& region,
                                const Model& model, const Reloader& reloader) {
  const assay::Module* module = moduleOf(&model, reloader, region.span.file);
  if (module == nullptr) return {};
  // The loader does not outlive `model`, and so need not own it.
  FragmentLoader loader({std::shared_ptr<const Model>(), &model}, module, model.dialect, {},
                        reloader.stop());
  std::vector<Reading> readings;
  for (const Correction& each : corrections) {
    if (readings.size() == budgets::kFinalists) break;
    readings.push_back({each.isLocal ? loader.load(each.revision.text()).model : nullptr,
                        changesOf(each, loader.file())});
  }
  return readings;
}

double likelihoodOf(const Correction& correction) { return std::exp(-correction.cost()); }

}  // namespace

std::vector<Guess> rankMeanings(std::vector<Correction> corrections, const Region& region,
                                const Model* model, const Reloader& reloader,
                                std::uint64_t& solverEffort) {
  std::vector<Reading> readings;
  if (model != nullptr) readings = readingsOf(corrections, region, *model, reloader);
  std::optional<Referee> referee;
  const auto hasFragment = [](const Reading& reading) { return reading.fragment != nullptr; };
  if (std::ranges::any_of(readings, hasFragment))
    referee.emplace(*model, readings, solverEffort, reloader.stop());
  readings.resize(corrections.size());

  std::vector<Guess> guesses;
  std::vector<const Reading*> meanings;
  for (std::size_t i = 0; i < corrections.size(); ++i) {
    Correction& correction = corrections[i];
    if (referee && correction.flaws < flaws::kConstant && referee->makesConstant(readings[i]))
      correction.flaws += flaws::kConstant;
    const double likelihood = likelihoodOf(correction);
    const auto same = std::ranges::find_if(meanings, [&](const Reading* known) {
      return referee && referee->meanTheSame(*known, readings[i]);
    });
    if (same == meanings.end()) {
      meanings.push_back(&readings[i]);
      guesses.push_back({std::move(correction), likelihood});
      continue;
    }
    Guess& guess = guesses[static_cast<std::size_t>(same - meanings.begin())];
    guess.share += likelihood;
    if (correction.cost() < guess.correction.cost()) guess.correction = std::move(correction);
  }
  std::ranges::stable_sort(guesses, std::greater<>(), &Guess::share);
  if (guesses.empty()) return guesses;
  const Correction& best = guesses.front().correction;
  const Cost ownFlaws = best.slips - best.expected < kEvident ? best.flaws : 0;
  double total = std::exp(-kUnexplained - best.expected - ownFlaws);
  for (const Guess& guess : guesses) total += guess.share;
  for (Guess& guess : guesses) guess.share /= total;
  return guesses;
}

void weighCommands(std::vector<Correction>& corrections, const Region& region,
                   const std::vector<TextEdit>& others, Reloader& reloader, Semantics semantics) {
  const auto isInReach = [&](const Correction& each) {
    return each.cost() < corrections.front().cost() + kMargin;
  };
  if (corrections.size() < 2 || !isInReach(corrections[1])) return;
  std::vector<std::size_t> failing;
  for (const Correction& correction : corrections) {
    if (!isInReach(correction) || failing.size() == budgets::kFinalistsWithCommands ||
        reloader.workLeft() <= 0)
      break;
    std::vector<TextEdit> edits = editsIn(region, correction);
    edits.insert(edits.end(), others.begin(), others.end());
    const std::shared_ptr<const Model> model =
        areDisjoint(edits) ? reloader.load(edits).result.model : nullptr;
    const std::optional<std::size_t> count =
        model ? failingCommands(*model, semantics, reloader.stop()) : SIZE_MAX;
    if (!count) break;
    failing.push_back(*count);
  }
  if (failing.empty()) return;
  const std::size_t fewest = std::ranges::min(failing);
  // Passing where the likeliest fails is evidence for a correction, and not only against the
  // others.
  const Cost bonus = failing.front() > fewest ? flaws::kFailingCommand : 0;
  for (std::size_t i = 0; i < corrections.size(); ++i) {
    const bool isWorse = i < failing.size() ? failing[i] > fewest : bonus > 0;
    corrections[i].otherFlaws += (isWorse ? flaws::kFailingCommand : 0) - bonus;
  }
  std::ranges::stable_sort(corrections, {}, &Correction::cost);
}

}  // namespace assay::amend
