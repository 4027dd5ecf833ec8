// The failing commands are first taken to have one cause. If no one correction convinces, each gets
// a search of its own, which also settles the others that its correction mends.

#include "diagnose/diagnose.hpp"

#include <algorithm>

#include "diagnose/fixes.hpp"
#include "diagnose/flack/flack.hpp"
#include "diagnose/suspects.hpp"
#include "trial/miniature.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostMistakes = 3;
constexpr double kLikelyCause = 0.5;

/// Runs `work` unless the localization was stopped, and notes if it is.
template <typename Work>
void untilStopped(Localization& localization, Work&& work) {
  try {
    if (localization.complete) work();
  } catch (const Cancelled&) {
    localization.complete = false;
  }
}

Localization undiagnosed(std::span<const CommandResult> results) {
  Localization localization;
  for (const CommandResult& result : results) {
    if (result.failed()) localization.diagnoses.push_back({.command = result.command});
  }
  return localization;
}

class DefaultMethod {
 public:
  DefaultMethod(const Tools& tools, Localization& localization)
      : tools_(tools), localization_(localization) {
    for (std::size_t command = 0; command < tools.results.size(); ++command) {
      const CommandResult& result = tools.results[command];
      if (!result.failed()) continue;
      failures_.emplace_back(tools.bench.sites(), command, result,
                             localization.diagnoses[failures_.size()]);
    }
  }

  void run() {
    if (failures_.empty()) return;
    Workbench& bench = tools_.bench;
    bench.hurryAt(tools_.options.hurry);
    std::vector<Failure*> all;
    for (Failure& failure : failures_) {
      all.push_back(&failure);
      untilStopped(localization_, [&] {
        examine(bench, tools_.roles, failure, tools_.options, failures_.size());
      });
    }
    mistakes_.push_back(searchFor(all));
    covered_ = {all};
    if (all.size() > 1 && (!isSettled(mistakes_.front()) || areUnrelated(all)))
      untilStopped(localization_, [&] { trySeparately(all); });
    const bool hurried = bench.isHurried();
    bench.hurryAt(std::nullopt);

    // Listed first, so that there is a ranking if time runs out, and again since proofs can change
    // it.
    report();
    std::vector<VerifiedFix> fixes;
    if (mayFix()) untilStopped(localization_, [&] { findFixes(mistakes_, fixes); });
    if (localization_.complete) report();
    localization_.complete = localization_.complete && !hurried;
    for (Failure& failure : failures_) {
      failure.diagnosis.mayBeDesignFlaw =
          localization_.complete && fixes.empty() && failure.hasCounterexample() &&
          std::ranges::none_of(failure.diagnosis.suspects, [](const Suspect& suspect) {
            return suspect.suggestion && suspect.confidence >= kLikelyCause;
          });
    }
    attach(std::move(fixes));
  }

 private:
  RankedSearch searchFor(std::vector<Failure*> failures) {
    auto search = std::make_unique<MistakeSearch>(tools_, std::move(failures));
    untilStopped(localization_, [&] { search->run(); });
    auto ranking = std::make_unique<Ranking>(*search);
    if (tools_.options.listHypotheses) listHypotheses(*ranking);
    return {std::move(search), std::move(ranking)};
  }

  void listHypotheses(const Ranking& ranking) {
    for (const Explanation& explanation : ranking.explanations()) {
      for (const auto& [hypothesis, chance] : explanation.members) {
        Weighed& listed = localization_.hypotheses.emplace_back(Weighed{
            hypothesis->span, hypothesis->mistake, hypothesis->grounds.evidence, {}, searches_});
        if (hypothesis->correction)
          listed.correction = textOf(tools_.bench.sites(), *hypothesis->correction);
      }
    }
    ++searches_;
  }

  static bool isSettled(const RankedSearch& mistake) {
    const std::vector<Explanation>& explanations = mistake.ranking->explanations();
    if (explanations.empty()) return false;
    // One cause can be likely although it is unclear which of several edits mends it.
    const Explanation& first = explanations.front();
    return mistake.ranking->answer() != nullptr ||
           first.lead().grounds.evidence.has(Feature::Specified) ||
           (first.bestCorrected() != nullptr && first.confidence >= kLikelyCause);
  }

  /// Whether two of them speak of different fields, so that one cure for both may be a coincidence.
  [[nodiscard]] bool areUnrelated(const std::vector<Failure*>& failures) const {
    const auto topicOf = [&](const Failure* failure) {
      return subjectOf(tools_.bench.model(), *failure->result.command->formula);
    };
    return std::ranges::any_of(failures, [&](const Failure* other) {
      return other->hasCounterexample() && !intersects(topicOf(failures.front()), topicOf(other));
    });
  }

  bool mends(const Hypothesis* answer, const Failure& failure) {
    if (answer == nullptr) return false;
    const Correction& correction = *answer->correction;
    const std::span command(&failure.command, 1);
    const SolveOptions options = within(budgets::kCorrection);
    if (!correction.mutations.empty() || !correction.facts.empty()) {
      return tools_.verifier.judge(tools_.bench.vary(correction), command, options).verified();
    }
    const std::unique_ptr<EditedModel> edited =
        EditedModel::load(tools_.bench, correction.text.edits);
    return edited && tools_.verifier.judge(*edited, command, options).verified();
  }

  void trySeparately(std::vector<Failure*> open) {
    std::vector<RankedSearch> mistakes;
    std::vector<std::vector<Failure*>> covered;
    while (!open.empty()) {
      const bool isLast = mistakes.size() + 1 == kMostMistakes;
      const RankedSearch& mistake =
          mistakes.emplace_back(searchFor(isLast ? open : std::vector{open.front()}));
      const auto rest =
          std::stable_partition(open.begin() + 1, open.end(), [&](const Failure* failure) {
            return isLast || mends(mistake.ranking->answer(), *failure);
          });
      covered.emplace_back(open.begin(), rest);
      open.erase(open.begin(), rest);
    }
    const auto isAnswered = [](const RankedSearch& each) {
      return each.ranking->answer() != nullptr;
    };
    const bool hadAnswer = isAnswered(mistakes_.front());
    const bool isBetter = hadAnswer ? std::ranges::all_of(mistakes, isAnswered)
                                    : std::ranges::any_of(mistakes, isAnswered);
    if (!isBetter && !mistakes_.front().ranking->explanations().empty()) return;
    mistakes_ = std::move(mistakes);
    covered_ = std::move(covered);
  }

  [[nodiscard]] bool mayFix() const {
    const auto isError = [](const CommandResult& result) {
      return result.verdict == Verdict::Error;
    };
    return std::ranges::none_of(tools_.results, isError);
  }

  void report() {
    std::vector<std::vector<Suspect>> rankings(mistakes_.size());
    for (std::size_t at = 0; at < mistakes_.size(); ++at) {
      try {
        listSuspects(*mistakes_[at].search, *mistakes_[at].ranking, rankings[at]);
      } catch (const Cancelled&) {
        localization_.complete = false;
      }
      for (Failure* failure : covered_[at]) failure->diagnosis.suspects = rankings[at];
    }
    localization_.suspects = interleave(rankings, localization_.mistakes);
  }

  /// The first fix also stands beside the suspect that it corrects.
  void attach(std::vector<VerifiedFix> fixes) {
    const auto attachTo = [&](std::vector<Suspect>& suspects) {
      if (fixes.empty() || suspects.empty()) return;
      const auto corrected = std::ranges::find_if(suspects, [&](const Suspect& suspect) {
        return suspect.suggestion || suspect.span.contains(fixes.front().edits.front().span);
      });
      (corrected != suspects.end() ? *corrected : suspects.front()).fix = fixes.front();
    };
    attachTo(localization_.suspects);
    for (Failure& failure : failures_) attachTo(failure.diagnosis.suspects);
    if (tools_.options.maxFixes > 0) localization_.fixes = std::move(fixes);
  }

  const Tools& tools_;
  Localization& localization_;
  std::deque<Failure> failures_;
  std::vector<RankedSearch> mistakes_;
  /// For each mistake, the failures that it explains.
  std::vector<std::vector<Failure*>> covered_;
  std::size_t searches_ = 0;
};

void rankAsPublished(const Tools& tools, Localization& localization) {
  untilStopped(localization, [&] {
    auto diagnosis = localization.diagnoses.begin();
    for (std::size_t command = 0; command < tools.results.size(); ++command) {
      if (!tools.results[command].failed()) continue;
      diagnoseAsPublished(tools.bench, tools.roles, command, tools.results[command], tools.options,
                          *diagnosis++);
    }
  });
  localization.suspects = mergeRankings(localization.diagnoses);
}

}  // namespace

Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options) {
  std::vector<const Command*> commands;
  for (const CommandResult& result : results) commands.push_back(result.command);
  const Sites sites(model, trust);
  const Roles roles(model);
  SearchRange range = rangeBeyond(results);
  const bool mayShrink = options.method == Method::Default && !options.givenCounterexample;
  const std::optional<Miniature> miniature =
      mayShrink ? findMiniature(model, results, options.analysis) : std::nullopt;
  if (miniature) {
    range.spareAtoms = miniature->spareAtoms;
    results = miniature->results;
  }
  Workbench bench(sites, std::move(commands), options.analysis, range);
  Verifier verifier(bench, results);
  const Tools tools{bench, roles, verifier, results, options, Signals(options.withoutSignals)};

  Localization localization = undiagnosed(results);
  if (options.method == Method::Default) {
    DefaultMethod(tools, localization).run();
    return localization;
  }
  rankAsPublished(tools, localization);
  if (options.maxFixes > 0 && localization.complete) {
    // The published method only ranks.
    DiagnoseOptions forFixes = options;
    forFixes.method = Method::Default;
    Localization fixed = diagnose(model, results, trust, forFixes);
    localization.fixes = std::move(fixed.fixes);
    localization.complete = fixed.complete;
  }
  return localization;
}

}  // namespace assay
