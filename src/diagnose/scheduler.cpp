// Decides which generator runs when, and on which lane. One lane takes the generators in turn. The
// other tries slips meanwhile, until it has done as much work as the first. Work is counted and not
// timed, and the lanes learn from each other only between turns, so the result is the same on one
// core as on two.

#include "diagnose/scheduler.hpp"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cmath>
#include <thread>

#include "diagnose/ask/answers.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "diagnose/generators/generators.hpp"
#include "diagnose/judge/equivalence.hpp"

namespace assay {
namespace {

struct Generator {
  enum class Needs : std::uint8_t { Nothing, Edits, Counterexamples, StricterFacts };

  void (*propose)(Judge&);
  Needs needs;
  /// The likeliest kind of hypothesis that it makes; absent if it is always run.
  std::optional<Feature> kind;
};

using enum Generator::Needs;
/// What is cheap and often right comes first, since it spares the others their unlikely guesses.
constexpr std::array<Generator, 12> kGenerators{{
    {proposeReversal, Nothing, {}},
    {proposeScopes, Nothing, {}},
    {proposeCures, Edits, {}},
    {proposeFairness, Counterexamples, Feature::Fairness},
    {proposeFrames, Counterexamples, Feature::Frame},
    {proposeStatements, Counterexamples, {}},
    {proposeCalls, StricterFacts, Feature::Uncalled},
    {proposeFacts, StricterFacts, Feature::Fact},
    {proposeStutter, Edits, Feature::Stutter},
    {proposeDeclarations, Edits, {}},
    {proposeNarrowing, Edits, {}},
    {proposeWeakerAssertion, Edits, {}},
}};

bool applies(const Generator& generator, const Judge& judge) {
  const SearchContext& context = judge.context;
  if (generator.needs == Nothing) return true;
  if (!context.input.signals.on(Signal::Edit) ||
      (generator.needs == Counterexamples && !context.allHaveCounterexamples()) ||
      (generator.needs == StricterFacts && !context.mayLackFacts()))
    return false;
  if (!generator.kind) return true;
  Evidence atBest;
  for (const Feature feature : {*generator.kind, Feature::Cause, Feature::Usual})
    atBest.set(feature);
  return judge.isWorthTrying(atBest);
}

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
                             FunctionRef<void()> prepare)
    : lanes_(lanes) {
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
    search();
  } catch (const Cancelled&) {
    cancelled_ = true;
    if (!context_) context_.emplace(input, lanes.first, brief);
    // Without instances, since evaluating one would be cancelled too.
    if (!first_)
      first_.emplace(*context_, lanes.first, behavioursOf(input, lanes.first.bench, failures));
  }
  conclude();
}

/// Returns whether a slip brings a definition into line with its specification.
bool MistakeSearch::trySpecified() {
  for (const SlipQueue::Size size : {SlipQueue::Size::Small, SlipQueue::Size::Large}) {
    SlipQueue slips(*first_, size, /*specified=*/true);
    while (!slips.empty()) slips.tryNext(*first_);
    if (slips.succeeded()) return true;
  }
  return false;
}

void MistakeSearch::search() {
  const DiagnosisInput& input = context_->input;
  const bool edits = input.signals.on(Signal::Edit);
  if (edits && trySpecified() && input.sites.trust().isRestricted()) return;
  shareScores();
  std::optional<SlipQueue> slips;
  for (const Generator& generator : kGenerators) {
    if (!applies(generator, *second_)) continue;
    runBeside(generator.propose, slips);
    shareScores();
  }
  if (!edits) return;
  finish(slips ? std::move(*slips) : SlipQueue(*first_, SlipQueue::Size::Small, false));
  finish(SlipQueue(*first_, SlipQueue::Size::Large, false));
}

void MistakeSearch::runBeside(void (*generate)(Judge&), std::optional<SlipQueue>& slips) {
  const Workbench& leader = second_->bench;
  const Workbench& follower = first_->bench;
  const std::uint64_t leaderStart = leader.work();
  const std::uint64_t followerStart = follower.work();
  std::atomic<bool> done = false;
  // Whether the generator will have done more work in the end, which may take waiting to see.
  const auto isBehind = [&] {
    while (true) {
      const bool isFinal = done;
      if (follower.work() - followerStart < leader.work() - leaderStart) return true;
      if (isFinal) return false;
      std::this_thread::sleep_for(std::chrono::microseconds(100));
    }
  };
  const auto lead = [&] {
    const absl::Cleanup announce = [&] { done = true; };
    second_->beginKind();
    generate(*second_);
  };
  lanes_.together(lead, [&] {
    if (!context_->input.signals.on(Signal::Edit)) return;
    while ((!slips || !slips->empty()) && isBehind()) {
      if (!slips) {
        slips.emplace(*first_, SlipQueue::Size::Small, false);
      } else {
        slips->tryNext(*first_);
      }
    }
  });
}

/// Shares the slips out between the lanes.
void MistakeSearch::finish(SlipQueue slips) {
  SlipQueue others = slips.split();
  second_->beginKind();
  const auto takeTurn = [](SlipQueue& queue, Judge& judge) {
    const std::uint64_t end = judge.bench.work() + budgets::kTurn;
    while (!queue.empty() && judge.bench.work() < end) queue.tryNext(judge);
  };
  while (!slips.empty() || !others.empty()) {
    lanes_.together([&] { takeTurn(slips, *first_); }, [&] { takeTurn(others, *second_); });
    shareScores();
  }
}

void MistakeSearch::shareScores() {
  first_->learnFrom(*second_);
  second_->learnFrom(*first_);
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
