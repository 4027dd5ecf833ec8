#include "diagnose/search.hpp"

#include <algorithm>
#include <cmath>

#include "diagnose/ask/answers.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/generators.hpp"
#include "diagnose/judge/equivalence.hpp"
#include "diagnose/scheduler.hpp"

namespace assay {
namespace {

/// What the faulty model rightly allows. It is not searched for yet.
GoodBehaviours behavioursOf(const DiagnosisInput& input, Workbench& bench,
                            std::span<const Failure* const> failures) {
  std::vector<Claim> wanted;
  RelationSet topic;
  for (const Failure* failure : failures) {
    if (failure->hasCounterexample()) wanted.push_back(failure->wanted(bench.original()));
    topic.merge(subjectOf(bench.model(), *failure->result.command->formula));
  }
  const auto isAtStake = [&](const SourcePlace& place) {
    return intersects(relationsIn(place.node()), topic);
  };
  const Failure& principal = *failures.front();
  return {bench, input.roles, principal.command, std::move(wanted),
          scenariosOf(bench, input.roles, principal.places, isAtStake)};
}

/// Sets the features that depend on the model as a whole, or on what else was found.
void compareWithWhole(const SearchContext& context, double size,
                      std::deque<Hypothesis>& hypotheses) {
  const auto warnings =
      std::ranges::count_if(context.input.options.warnings, isAboutMeaning, &Diagnostic::code);
  // An equation about a function is no specification of it, if a plain rule of form would make it
  // true.
  const bool isClaim = !context.input.sites.trust().isRestricted() &&
                       std::ranges::any_of(hypotheses, [](const Hypothesis& each) {
                         return each.mistake == Mistake::Fact &&
                                each.evidence.has(Feature::Usual) && lossOf(each) == 0 &&
                                !each.evidence.has(Feature::Lost);
                       });
  for (Hypothesis& each : hypotheses) {
    if (each.correction) each.evidence.set(Feature::Haystack, std::clamp(size, 0.0, 2.0));
    if (each.evidence.has(Feature::Trap) && warnings > 0)
      each.evidence.set(Feature::Warnings, std::log(static_cast<double>(warnings)));
    if (isClaim && each.evidence.has(Feature::Specified) &&
        each.rationale.paragraph->kind == ParagraphKind::Function)
      each.evidence.set(Feature::Specified, 0);
  }
}

}  // namespace

MistakeSearch::MistakeSearch(const DiagnosisInput& input, Lanes& lanes, Brief brief,
                             FunctionRef<void()> prepare) {
  std::vector<const Failure*>& failures = brief.failures;
  std::ranges::stable_partition(failures, &Failure::hasCounterexample);
  GoodBehaviours good = behavioursOf(input, lanes.second.bench, failures);
  try {
    // Where the user names the suspects, a specification often settles it without good instances.
    lanes.together(
        [&] {
          prepare();
          context_.emplace(input, lanes.first, brief);
        },
        [&] {
          if (!input.sites.trust().isRestricted()) good.instances();
        });
    first_.emplace(*context_, lanes.first, good);
    second_.emplace(*context_, lanes.second, good);
    for (const Failure* failure : failures) {
      for (const Sample* sample : failure->counterexamples)
        lanes.second.bench.adopt(failure->command, *sample);
    }
    runGenerators({&*first_, &*second_});
  } catch (const Cancelled&) {
    cancelled_ = true;
    if (!context_) context_.emplace(input, lanes.first, brief);
    // Without instances, since evaluating one would be cancelled too.
    if (!first_)
      first_.emplace(*context_, lanes.first, behavioursOf(input, lanes.first.bench, failures));
  }
  conclude();
}

void MistakeSearch::conclude() {
  const Signals& signals = context_->input.signals;
  for (const auto suspect :
       {suspectExpressions, suspectStatements, suspectFacts, suspectDeclarations, suspectAssertion})
    suspect(*first_);
  if (second_) hypotheses_ = std::move(second_->hypotheses);
  std::ranges::move(first_->hypotheses, std::back_inserter(hypotheses_));
  if (second_) std::ranges::move(second_->partial, std::back_inserter(first_->partial));
  const double size = std::log(static_cast<double>(context_->candidates.size() + 1) / 20);
  compareWithWhole(*context_, size, hypotheses_);
  double ofAnswers = 0;
  try {
    if (!cancelled_) findEquivalents(*first_, hypotheses_);
    weighAnswers(*first_, hypotheses_);
    ofAnswers = first_->likelihoodOfAnswers(nullptr);
  } catch (const Cancelled&) {
    cancelled_ = true;
  }

  Evidence& unknown = unexplained_.emplace_back();
  unknown.set(Feature::Unexplained);
  unknown.set(Feature::Size, size);
  if (const double untried = first_->untried() + (second_ ? second_->untried() : 0); untried > 0) {
    Evidence& unsearched = unexplained_.emplace_back();
    unsearched.set(Feature::Unsearched);
    unsearched.set(Feature::Outlook, std::log(untried));
  }
  for (Evidence& each : unexplained_) each.set(Feature::Answers, ofAnswers);
  if (cancelled_ || first_->bench.isHurried()) {
    // What the clock cut off may be as good as all that was found, or as a typical correction.
    Evidence typical;
    typical.set(Feature::Slip);
    double odds = std::exp(signals.weigh(typical));
    for (const Hypothesis& each : hypotheses_) odds += std::exp(signals.weigh(each.evidence));
    unexplained_.emplace_back().set(Feature::Hurried, std::log(odds));
  }
  ranking_ = rank(hypotheses_, unexplained_, signals, context_->answers.size());
}

const Hypothesis* MistakeSearch::answer() const {
  if (ranking_.places.empty()) return nullptr;
  const RankedPlace& first = ranking_.places.front();
  // Where the user has said which paragraphs may be wrong, what passes there has few rivals.
  const bool directed = context_->input.sites.trust().isRestricted();
  return first.isCredible() || directed ? first.corrected : nullptr;
}

void MistakeSearch::reject(const Hypothesis& hypothesis) {
  for (Hypothesis& each : hypotheses_) {
    if (&each != &hypothesis) continue;
    each.isRefuted = true;
    each.evidence.set(Feature::Answers,
                      each.evidence[Feature::Answers] + std::log(tuning::kWrongAnswer));
  }
  ranking_ = rank(hypotheses_, unexplained_, context_->input.signals, context_->answers.size());
}

}  // namespace assay
