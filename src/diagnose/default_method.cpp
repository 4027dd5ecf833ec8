// The failing commands are first taken to have one cause. If no one correction convinces, each gets
// a search of its own, which also settles the others that its correction mends.

#include "diagnose/default_method.hpp"

#include <algorithm>

#include "diagnose/ask/answers.hpp"
#include "diagnose/ask/ask.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/suspects.hpp"

namespace assay {
namespace {

bool isSettled(const MistakeSearch& mistake) {
  if (mistake.ranking().places.empty()) return false;
  const RankedPlace& first = mistake.ranking().places.front();
  // What forbids nearly everything cures any number of causes.
  if (first.shown().evidence.has(Feature::Cripples) && !first.isConvincing()) return false;
  // One cause can be likely although it is unclear which of several edits mends it.
  return mistake.answer() != nullptr || first.shown().evidence.has(Feature::Specified) ||
         (first.members.front().hypothesis->isCorrected() &&
          first.confidence >= tuning::kLikelyPlace);
}

}  // namespace

DefaultMethod::DefaultMethod(const DiagnosisInput& input, Lanes& lanes, Localization& localization)
    : input_(input), lanes_(lanes), localization_(localization) {
  for (Diagnosis& diagnosis : localization.diagnoses) {
    const std::size_t command = input.positionOf(*diagnosis.command);
    failures_.emplace_back(input.sites, command, input.results[command], diagnosis);
  }
}

void DefaultMethod::run() {
  hurryAt(input_.options.hurry);
  Failures all;
  for (const Failure& failure : failures_) all.push_back(&failure);
  mistakes_.push_back(searchFor(all, [&] {
    for (Failure& failure : failures_)
      examine(lanes_.first.bench, input_.roles, failure, input_.options.pairing, failures_.size());
  }));
  covered_ = {all};
  if (all.size() > 1 && (!isSettled(*mistakes_.front()) || areUnrelated(all)))
    untilStopped(localization_, [&] { trySeparately(all); });
  // So that there is a ranking if time runs out.
  report();
  untilStopped(localization_, [&] { ask(); });
  wasHurried_ = lanes_.first.bench.isHurried();
  hurryAt(std::nullopt);
  conclude();
}

void DefaultMethod::conclude() {
  const bool mayFix =
      std::ranges::count(input_.results, Verdict::Error, &CommandResult::verdict) == 0 &&
      !(localization_.question && input_.options.fixesOnlyAtEnd);
  bool isReranked = false;
  if (mayFix) untilStopped(localization_, [&] { isReranked = findFixes(mistakes_, fixes_); });
  if (isReranked)
    untilStopped(localization_, [&] {
      report();
      ask();
    });
  localization_.complete = localization_.complete && !wasHurried_;
  for (Failure& failure : failures_) {
    failure.diagnosis.mayBeDesignFlaw =
        localization_.complete && fixes_.empty() && !localization_.question &&
        failure.hasCounterexample() &&
        std::ranges::none_of(failure.diagnosis.suspects, [](const Suspect& suspect) {
          return suspect.suggestion || suspect.confidence >= tuning::kLikelyPlace;
        });
  }
  attach();
}

void DefaultMethod::hurryAt(const std::optional<Stop>& stop) {
  lanes_.first.bench.hurryAt(stop);
  lanes_.second.bench.hurryAt(stop);
}

std::unique_ptr<MistakeSearch> DefaultMethod::searchFor(Failures failures,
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
std::vector<std::size_t> DefaultMethod::answersAbout(const Failures& failures) const {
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
void DefaultMethod::ask() {
  localization_.contradictoryAnswers =
      findContradiction(lanes_.first.bench, mistakes_.front()->context().answers);
  localization_.question.reset();
  if (!input_.options.asks) return;
  for (const auto& mistake : mistakes_) {
    const Ranking& ranking = mistake->ranking();
    if (ranking.places.empty()) continue;
    localization_.question = chooseQuestion(mistake->judge(), ranking);
    if (localization_.question) return;
  }
}

void DefaultMethod::listHypotheses(const MistakeSearch& search) {
  if (searches_ == 0) localization_.unexplained = search.unexplained();
  for (const RankedPlace& place : search.ranking().places) {
    for (const auto& [hypothesis, evidence, chance, prior] : place.members) {
      ListedHypothesis& listed = localization_.hypotheses.emplace_back(ListedHypothesis{
          hypothesis->span, hypothesis->mistake, evidence, {}, searches_, place.group});
      if (hypothesis->isCorrected())
        listed.correction = search.context().textOf(*hypothesis->correction);
    }
  }
  ++searches_;
}

/// Whether two of them speak of different fields, so that one cure for both may be a coincidence.
bool DefaultMethod::areUnrelated(const Failures& failures) const {
  const auto topicOf = [&](const Failure* failure) {
    return subjectOf(input_.sites.model(), *failure->result.command->formula);
  };
  return std::ranges::any_of(failures, [&](const Failure* other) {
    return other->hasCounterexample() && !intersects(topicOf(failures.front()), topicOf(other));
  });
}

bool DefaultMethod::mends(const MistakeSearch& mistake, const Failure& failure) {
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

void DefaultMethod::trySeparately(Failures open) {
  Mistakes mistakes;
  std::vector<Failures> covered;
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
  if (isBetter || mistakes_.front()->ranking().places.empty()) {
    mistakes_ = std::move(mistakes);
  } else if (!isAnswered(mistakes_.front())) {
    ofCommands_ = std::move(mistakes);
  } else {
    return;
  }
  covered_ = std::move(covered);
}

std::vector<std::vector<Suspect>> DefaultMethod::rankingsOf(const Mistakes& mistakes) {
  std::vector<std::vector<Suspect>> rankings(mistakes.size());
  for (std::size_t at = 0; at < mistakes.size(); ++at) {
    try {
      listSuspects(*mistakes[at], rankings[at]);
    } catch (const Cancelled&) {
      localization_.complete = false;
    }
  }
  return rankings;
}

void DefaultMethod::report() {
  std::vector<std::vector<Suspect>> rankings = rankingsOf(mistakes_);
  localization_.suspects = interleave(rankings, localization_.mistakes);
  localization_.leftUntried = std::ranges::any_of(
      mistakes_, [](const auto& each) { return each->unexplained().size() > 1; });
  if (!ofCommands_.empty()) rankings = rankingsOf(ofCommands_);
  for (std::size_t at = 0; at < rankings.size(); ++at) {
    for (const Failure* failure : covered_[at])
      failure->diagnosis.suspects = suspectsOf(*failure, rankings[at]);
  }
}

/// The first fix also stands beside the suspect that it corrects.
void DefaultMethod::attach() {
  const auto attachTo = [&](std::vector<Suspect>& suspects) {
    if (fixes_.empty() || suspects.empty()) return;
    const auto corrected = std::ranges::find_if(suspects, [&](const Suspect& suspect) {
      return suspect.suggestion || suspect.span.contains(fixes_.front().edits.front().span);
    });
    (corrected != suspects.end() ? *corrected : suspects.front()).fix = fixes_.front();
  };
  attachTo(localization_.suspects);
  for (Failure& failure : failures_) attachTo(failure.diagnosis.suspects);
  if (input_.options.maxFixes > 0) localization_.fixes = fixes_;
}

}  // namespace assay
