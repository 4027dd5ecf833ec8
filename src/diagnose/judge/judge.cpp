// Nearly all that an author wrote is right, so a correction must do more than pass the commands.
// The cheapest test comes first: the kept instances, then the solver on the failing commands, then
// the side effects, and last the commands that pass. Whatever refutes one correction is kept to
// refute the next.

#include "diagnose/judge/judge.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "diagnose/evidence/tuning.hpp"
#include "diagnose/judge/weakening.hpp"

namespace assay {

Judge::Judge(const SearchContext& known, Lane& lane, const GoodBehaviours& behaviours)
    : context(known),
      model(lane.bench.model()),
      roles(known.input.roles),
      bench(lane.bench),
      verifier(lane.verifier),
      good(bench, behaviours) {
  for (const std::size_t answer : context.answers) answers_.emplace_back(context, bench, answer);
}

std::vector<Judge::Counterexample> Judge::counterexamples() {
  std::vector<Counterexample> found;
  const auto add = [&](Sample& sample) {
    if (std::ranges::count(found, &sample, &Counterexample::sample) > 0) return;
    for (const Failure* failure : context.failures) {
      if (failure->hasCounterexample() &&
          bench.answers(bench.original(), failure->command, sample) == Truth::True)
        return found.push_back({&sample, failure->command});
    }
    for (const std::size_t answer : context.answers) {
      if (!bench.commands()[answer]->expectsInstance() &&
          bench.answers(bench.original(), answer, sample) == Truth::True)
        return found.push_back({&sample, answer});
    }
  };
  const Failure& principal = context.principal();
  std::vector<Sample*>& known = bench.samples(principal.command);
  for (const Failure* failure : context.failures) {
    if (failure->counterexamples.empty() || &bench.samples(failure->command) != &known) continue;
    add(bench.adopt(failure->command, *failure->counterexamples.front()));
  }
  // What the author has ruled out is an example to learn from, like any counterexample.
  for (std::size_t at = 0; at < answers_.size(); ++at) {
    answers_[at].chanceOfYes();
    Sample* example = answers_[at].example();
    if (example != nullptr && &bench.samples(context.answers[at]) == &known) add(*example);
  }
  const std::size_t most = found.size() + tuning::kFewSamples;
  for (auto sample = known.begin(); sample != known.end() && found.size() < most; ++sample)
    add(**sample);
  for (const Sample* sample : principal.counterexamples)
    add(bench.adopt(principal.command, *sample));
  return found;
}

std::vector<Judge::Counterexample> Judge::counterexamplesLeftByAnswers() {
  std::vector<Counterexample> left = counterexamples();
  std::erase_if(left, [&](const Counterexample& each) {
    return std::ranges::any_of(context.answers, [&](std::size_t answer) {
      return !bench.commands()[answer]->expectsInstance() &&
             bench.satisfies(*each.sample, bench.original().goals[answer]) == Truth::True;
    });
  });
  return left;
}

bool Judge::isWorthTrying(const Evidence& evidence) const {
  const double score = promiseOf(evidence);
  const auto waited = static_cast<double>(bench.work() - waitingSince_);
  if (patience_ && score < best_.any &&
      waited > std::exp(score - best_.any) * static_cast<double>(*patience_))
    return false;
  if (!evidence.has(Feature::Slip)) return score > best_.any - tuning::kRivalMargin;
  return score > best_.slip - tuning::kRivalMargin && score > best_.any - tuning::kSlipMargin;
}

void Judge::leaveUntried(const Evidence& evidence) { untried_ += std::exp(promiseOf(evidence)); }

void Judge::raiseBest(double score) {
  if (score <= best_.any) return;
  if (!patience_) {
    patience_ = std::max({budgets::kRivals, budgets::kRivalsPerFirst * bench.work(),
                          budgets::kRivalsPerPlace * context.candidates.size()});
  }
  best_.any = score;
  waitingSince_ = bench.work();
}

void Judge::exchange(Records& shared) {
  raiseBest(shared.any);
  best_.slip = std::max(best_.slip, shared.slip);
  shared = best_;
}

Judgement Judge::judgeFailures(const Variant& variant) {
  Judgement judgement =
      verifier.judge(variant, std::span(context.commands).first(context.failures.size()),
                     within(budgets::kCorrection));
  if (judgement.sample != nullptr) refuters_.insert(judgement.sample);
  const bool open = judgement.kind == Judgement::Kind::Undecided;
  // Counterexamples come early or not at all, but an instance that did not come is no instance.
  if (open && bench.commands()[judgement.command]->expectsInstance())
    judgement.kind = Judgement::Kind::NoInstance;
  return judgement;
}

std::optional<bool> Judge::judgeEdited(EditedModel& edited) {
  const Judgement judgement = verifier.judge(edited, context.commands, within(budgets::kSample));
  const bool stands = judgement.verified() ||
                      (judgement.stands() && !context.input.results[judgement.command].failed());
  return stands ? std::optional(verifier.isProof(judgement)) : std::nullopt;
}

bool Judge::addSideEffects(Hypothesis& hypothesis, const Variant& variant) {
  Evidence& evidence = hypothesis.evidence;
  // A definition that the user suspects, and that now equals its specification, is right.
  const bool asSpecified = evidence.has(Feature::Specified) && variant.changed.empty() &&
                           context.input.sites.trust().isRestricted();
  if (asSpecified || !context.input.signals.on(Signal::Scenarios)) return true;
  const std::optional<SideEffects> effects = good.effectsOf(*hypothesis.tree(), variant);
  if (!effects || (effects->voids && hypothesis.mistake == Mistake::Assertion)) return false;
  if (hypothesis.mistake != Mistake::Assertion) {
    // A predicate is judged by its own firings, since one long trace holds many.
    // A rule about rare atoms spares most instances, whatever it does to those atoms.
    const double ofBindings =
        hypothesis.mistake == Mistake::Fact ? std::pow(lossOf(hypothesis), 2) : 0;
    setLoss(hypothesis,
            std::max(effects->lostFirings.value_or(effects->lostInstances), ofBindings));
  }
  evidence.set(Feature::Widens, effects->widens);
  evidence.set(Feature::WeakensConclusion, evidence.has(Feature::Conclusion) && effects->widens);
  evidence.set(Feature::StrictLoss, effects->widens ? 0 : evidence[Feature::SlipLoss]);
  evidence.set(Feature::Lost, effects->lost);
  evidence.set(Feature::Narrowed, effects->narrowed);
  evidence.set(Feature::Revived, std::min(effects->revived, 2U));
  evidence.set(Feature::Trivial, effects->trivial);
  evidence.set(Feature::Voids, effects->voids);
  evidence.set(Feature::WeakensAssertion,
               hypothesis.mistake != Mistake::Assertion &&
                   weakensAssertion(bench, context.principal(), variant));
  if (hypothesis.mistake == Mistake::TooStrong && !evidence.has(Feature::Deletion))
    compareWithDeletion(bench, context.principal(), hypothesis, variant);
  return true;
}

bool Judge::survivesSamples(Hypothesis& slip, const Variant& variant) {
  const std::size_t command = context.principal().command;
  if (const Sample* refuter = bench.recall(command, variant, {&variant.goals[command], 1})) {
    refuters_.insert(refuter);
    return false;
  }
  setLoss(slip, good.shareLost(*slip.tree(), variant));
  return isWorthTrying(slip.evidence);
}

bool Judge::propose(Hypothesis hypothesis) {
  assert(hypothesis.tree() != nullptr);
  const Variant variant = bench.vary(*hypothesis.tree());
  Evidence& evidence = hypothesis.evidence;
  const bool weighsEffects = context.input.signals.on(Signal::Scenarios);
  const bool isScreened = evidence.has(Feature::Slip) && !evidence.has(Feature::Specified) &&
                          context.principal().hasCounterexample() && weighsEffects;
  if (isScreened && !survivesSamples(hypothesis, variant)) return false;
  const bool effectsFirst = isScreened && std::pow(lossOf(hypothesis), 2) > tuning::kCripplingLoss;
  if (effectsFirst && !addSideEffects(hypothesis, variant)) return false;
  const Judgement failing = judgeFailures(variant);
  if (failing.sample != nullptr && lacksConstraint(hypothesis.mistake) &&
      !evidence.has(Feature::Cripples) &&
      (!evidence.has(Feature::Counts) || evidence.has(Feature::Usual)))
    partial.push_back(hypothesis);
  if (!failing.stands()) return false;
  applyAnswers(hypothesis);
  // It is kept only for its rank, and so is worth no more work.
  if (hypothesis.isRefuted) return keep(std::move(hypothesis));
  if (!effectsFirst && !addSideEffects(hypothesis, variant)) return false;
  const Judgement passing =
      verifier.judge(variant, std::span(context.commands).subspan(context.failures.size()),
                     within(budgets::kCorrection));
  if (!passing.stands()) return false;
  hypothesis.rationale.proved = verifier.isProof(failing) && verifier.isProof(passing);
  return keep(std::move(hypothesis));
}

double Judge::chanceOfAnswer(std::size_t at, const Hypothesis* hypothesis) {
  const double yes =
      hypothesis != nullptr ? answers_[at].chanceOfYes(*hypothesis) : answers_[at].chanceOfYes();
  return bench.commands()[context.answers[at]]->expectsInstance() ? yes : 1 - yes;
}

double Judge::likelihoodOfAnswers(const Hypothesis* hypothesis) {
  double sum = 0;
  for (std::size_t at = 0; at < answers_.size(); ++at)
    sum += std::log(chanceOfAnswer(at, hypothesis));
  return sum;
}

bool Judge::couldExplainAnswers(const Hypothesis& open) {
  for (std::size_t at = 0; at < answers_.size(); ++at) {
    if (chanceOfAnswer(at, &open) < 1.01 * tuning::kWrongAnswer) return false;
  }
  return true;
}

void Judge::applyAnswers(Hypothesis& corrected) {
  const double likelihood = likelihoodOfAnswers(&corrected);
  corrected.evidence.set(Feature::Answers, likelihood);
  corrected.isRefuted = std::exp(likelihood) < 1.01 * tuning::kWrongAnswer;
}

bool Judge::accept(Hypothesis hypothesis) {
  if (hypothesis.correction) applyAnswers(hypothesis);
  return keep(std::move(hypothesis));
}

bool Judge::keep(Hypothesis hypothesis) {
  const auto touches = [&](const TextEdit& edit) {
    return hypothesis.span.contains(edit.span) || edit.span.contains(hypothesis.span);
  };
  // A missing fact is only shown beside some paragraph.
  if (context.reversal && hypothesis.mistake != Mistake::Fact &&
      std::ranges::any_of(context.reversal->edits, touches))
    hypothesis.evidence.set(Feature::Changed);
  const bool isOfQuestion =
      hypothesis.mistake == Mistake::Assertion || hypothesis.evidence.has(Feature::Question);
  hypothesis.evidence.set(
      Feature::Guessed,
      isOfQuestion && bench.sites().trust().isGuess(*context.principal().result.command));
  // The text is then meant to become weaker.
  if (context.answersAskForMore) hypothesis.evidence.set(Feature::Trivial, 0);
  if (hypothesis.isCorrected() && !isAbsurd(hypothesis)) {
    // A rival would mostly revive the same scenarios, but that shows only once it is tried.
    Evidence beforehand = hypothesis.evidence;
    beforehand.set(Feature::Revived, 0);
    const double score = promiseOf(beforehand);
    raiseBest(score);
    if (hypothesis.evidence.has(Feature::Slip)) best_.slip = std::max(best_.slip, score);
  }
  return !hypotheses.emplace_back(std::move(hypothesis)).isRefuted;
}

}  // namespace assay
