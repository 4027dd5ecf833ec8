// The failing commands are first taken to have one cause. If no one correction convinces, each gets
// a search of its own, which also settles the others that its correction mends.

#include "diagnose/diagnose.hpp"

#include <algorithm>

#include "diagnose/ask/ask.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/fixes.hpp"
#include "diagnose/published.hpp"
#include "diagnose/suspects.hpp"
#include "query/miniature.hpp"

namespace assay {
namespace {

/// Answers that fail are explained only once the model's own commands pass.
Localization undiagnosed(std::span<const CommandResult> results) {
  Localization localization;
  for (const bool ofAnswers : {false, true}) {
    for (const CommandResult& result : results) {
      if (result.failed() && result.command->isAnswer == ofAnswers)
        localization.diagnoses.push_back({.command = result.command});
    }
    if (!localization.diagnoses.empty()) break;
  }
  return localization;
}

bool isSettled(const MistakeSearch& mistake) {
  if (mistake.ranking().places.empty()) return false;
  // One cause can be likely although it is unclear which of several edits mends it.
  const RankedPlace& first = mistake.ranking().places.front();
  return mistake.answer() != nullptr || first.shown().evidence.has(Feature::Specified) ||
         (first.corrected != nullptr && first.confidence >= tuning::kLikelyPlace);
}

class DefaultMethod {
 public:
  DefaultMethod(const DiagnosisInput& input, Lanes& lanes, Localization& localization,
                std::shared_ptr<ExprFactory> questionNodes)
      : input_(input),
        lanes_(lanes),
        localization_(localization),
        questionNodes_(std::move(questionNodes)) {
    for (Diagnosis& diagnosis : localization.diagnoses) {
      const std::size_t command = input.positionOf(*diagnosis.command);
      failures_.emplace_back(input.sites, command, input.results[command], diagnosis);
    }
  }

  void run() {
    if (failures_.empty()) return;
    hurryAt(input_.options.hurry);
    std::vector<const Failure*> all;
    for (const Failure& failure : failures_) all.push_back(&failure);
    mistakes_.push_back(searchFor(all, [&] {
      for (Failure& failure : failures_)
        examine(lanes_.first.bench, input_.roles, failure, input_.options.pairing,
                failures_.size());
    }));
    covered_ = {all};
    if (all.size() > 1 && (!isSettled(*mistakes_.front()) || areUnrelated(all)))
      untilStopped(localization_, [&] { trySeparately(all); });
    const bool hurried = lanes_.first.bench.isHurried();
    hurryAt(std::nullopt);

    // Listed first, so that there is a ranking if time runs out, and again since proofs can change
    // it.
    report();
    untilStopped(localization_, [&] { ask(); });
    std::vector<VerifiedFix> fixes;
    if (mayFix() && !(localization_.question && input_.options.fixesOnlyAtEnd))
      untilStopped(localization_, [&] { findFixes(mistakes_, fixes); });
    // A proof that failed has changed the ranking.
    if (!localization_.question && fixes.empty()) untilStopped(localization_, [&] { ask(); });
    if (localization_.complete) report();
    localization_.complete = localization_.complete && !hurried;
    for (Failure& failure : failures_) {
      failure.diagnosis.mayBeDesignFlaw =
          localization_.complete && fixes.empty() && !localization_.question &&
          failure.hasCounterexample() &&
          std::ranges::none_of(failure.diagnosis.suspects, [](const Suspect& suspect) {
            return suspect.suggestion || suspect.confidence >= tuning::kLikelyPlace;
          });
    }
    attach(std::move(fixes));
  }

 private:
  void hurryAt(const std::optional<Stop>& stop) {
    lanes_.first.bench.hurryAt(stop);
    lanes_.second.bench.hurryAt(stop);
  }

  std::unique_ptr<MistakeSearch> searchFor(std::vector<const Failure*> failures,
                                           FunctionRef<void()> prepare) {
    std::vector<std::size_t> answers = answersAbout(failures);
    auto search = std::make_unique<MistakeSearch>(
        input_, lanes_, Brief{std::move(failures), std::move(answers)}, prepare);
    localization_.complete = localization_.complete && !search->wasCancelled();
    for (const Failure* failure : search->context().failures) {
      if (search->context().reversal) failure->diagnosis.reversal = search->context().reversal;
    }
    if (input_.options.listHypotheses) listHypotheses(*search);
    return search;
  }

  /// An answer that the model contradicts belongs to the failure that it has most in common with.
  [[nodiscard]] std::vector<std::size_t> answersAbout(
      const std::vector<const Failure*>& failures) const {
    const Model& model = input_.sites.model();
    std::vector<std::size_t> answers;
    for (std::size_t at = 0; at < input_.results.size(); ++at) {
      const CommandResult& result = input_.results[at];
      if (!result.command->isAnswer || !result.decided()) continue;
      const auto nearest = std::ranges::max_element(failures_, {}, [&](const Failure& failure) {
        return likeness(subjectOf(model, *failure.result.command->formula),
                        subjectOf(model, *result.command->formula));
      });
      if (result.asExpected() || std::ranges::count(failures, &*nearest) > 0) answers.push_back(at);
    }
    return answers;
  }

  /// About the first mistake that is still in doubt.
  void ask() {
    localization_.contradictoryAnswers =
        findContradiction(lanes_.first.bench, mistakes_.front()->context().answers);
    if (!input_.options.asks) return;
    for (const auto& mistake : mistakes_) {
      const Ranking& ranking = mistake->ranking();
      if (ranking.places.empty() || ranking.places.front().merit >= tuning::kSure) continue;
      localization_.question = chooseQuestion(mistake->judge(), ranking, questionNodes_);
      if (localization_.question) return;
    }
  }

  void listHypotheses(const MistakeSearch& search) {
    if (searches_ == 0) localization_.unexplained = search.unexplained();
    for (const RankedPlace& place : search.ranking().places) {
      for (const auto& [hypothesis, evidence, chance] : place.members) {
        ListedHypothesis& listed = localization_.hypotheses.emplace_back(ListedHypothesis{
            hypothesis->span, hypothesis->mistake, evidence, {}, searches_, place.group});
        if (hypothesis->isCorrected())
          listed.correction = search.context().textOf(*hypothesis->correction);
      }
    }
    ++searches_;
  }

  /// Whether two of them speak of different fields, so that one cure for both may be a coincidence.
  [[nodiscard]] bool areUnrelated(const std::vector<const Failure*>& failures) const {
    const auto topicOf = [&](const Failure* failure) {
      return subjectOf(input_.sites.model(), *failure->result.command->formula);
    };
    return std::ranges::any_of(failures, [&](const Failure* other) {
      return other->hasCounterexample() && !intersects(topicOf(failures.front()), topicOf(other));
    });
  }

  bool mends(const MistakeSearch& mistake, const Failure& failure) {
    const Hypothesis* answer = mistake.answer();
    if (answer == nullptr) return false;
    auto& [bench, verifier] = lanes_.first;
    const std::span command(&failure.command, 1);
    const SolveOptions options = within(budgets::kCorrection);
    if (const TreeEdit* tree = answer->tree())
      return verifier.judge(bench.vary(*tree), command, options).verified();
    const std::unique_ptr<EditedModel> edited =
        EditedModel::load(bench, mistake.context().textOf(*answer->correction).edits);
    return edited && verifier.judge(*edited, command, options).verified();
  }

  void trySeparately(std::vector<const Failure*> open) {
    Mistakes mistakes;
    std::vector<std::vector<const Failure*>> covered;
    while (!open.empty()) {
      const bool isLast = mistakes.size() + 1 == tuning::kMostMistakes;
      const MistakeSearch& mistake =
          *mistakes.emplace_back(searchFor(isLast ? open : std::vector{open.front()}, [] {}));
      if (!localization_.complete) return;
      const auto rest = std::stable_partition(
          open.begin() + 1, open.end(),
          [&](const Failure* failure) { return isLast || mends(mistake, *failure); });
      covered.emplace_back(open.begin(), rest);
      open.erase(open.begin(), rest);
    }
    const auto isAnswered = [](const auto& each) { return each->answer() != nullptr; };
    const bool isBetter = isAnswered(mistakes_.front()) ? std::ranges::all_of(mistakes, isAnswered)
                                                        : std::ranges::any_of(mistakes, isAnswered);
    if (!isBetter && !mistakes_.front()->ranking().places.empty()) return;
    mistakes_ = std::move(mistakes);
    covered_ = std::move(covered);
  }

  [[nodiscard]] bool mayFix() const {
    return std::ranges::count(input_.results, Verdict::Error, &CommandResult::verdict) == 0;
  }

  void report() {
    std::vector<std::vector<Suspect>> rankings(mistakes_.size());
    for (std::size_t at = 0; at < mistakes_.size(); ++at) {
      try {
        listSuspects(*mistakes_[at], rankings[at]);
      } catch (const Cancelled&) {
        localization_.complete = false;
      }
      for (const Failure* failure : covered_[at])
        failure->diagnosis.suspects = suspectsOf(*failure, rankings[at]);
      localization_.leftUntried =
          localization_.leftUntried || mistakes_[at]->unexplained().size() > 1;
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
    if (input_.options.maxFixes > 0) localization_.fixes = std::move(fixes);
  }

  const DiagnosisInput& input_;
  Lanes& lanes_;
  Localization& localization_;
  std::shared_ptr<ExprFactory> questionNodes_;
  std::deque<Failure> failures_;
  Mistakes mistakes_;
  /// For each mistake, the failures that it explains.
  std::vector<std::vector<const Failure*>> covered_;
  std::size_t searches_ = 0;
};

}  // namespace

Localization diagnose(const Model& model, std::span<const CommandResult> results,
                      const Trust& trust, const DiagnoseOptions& options) {
  Localization localization = undiagnosed(results);
  const Signals signals(options.withoutSignals);
  if (localization.diagnoses.empty()) return localization;
  const Sites sites(model, trust);
  const Roles roles(model);
  SearchRange range = rangeBeyond(results);
  const bool isDefault = options.pairing.method == Method::Default;
  const std::optional<Miniature> miniature = isDefault && !options.pairing.givenCounterexample
                                                 ? findMiniature(model, results, options.analysis)
                                                 : std::nullopt;
  if (miniature) range.spareAtoms = miniature->spareAtoms;
  const DiagnosisInput input{sites, roles, miniature ? miniature->results : results, options,
                             signals};
  const auto questionNodes = std::make_shared<ExprFactory>(model);
  Lanes lanes{{input, range}, {input, range}};
  if (isDefault) {
    DefaultMethod(input, lanes, localization, questionNodes).run();
    return localization;
  }
  diagnoseAsPublished(input, lanes.first.bench, localization);
  if (options.maxFixes > 0 && localization.complete) {
    // The published method only ranks.
    DiagnoseOptions forFixes = options;
    forFixes.pairing.method = Method::Default;
    Localization fixed = diagnose(model, results, trust, forFixes);
    localization.fixes = std::move(fixed.fixes);
    localization.complete = fixed.complete;
  }
  return localization;
}

}  // namespace assay
