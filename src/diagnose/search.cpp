// Nearly all that an author wrote is right, and passing the commands is only the ticket of entry.
// So every kind of mistake is tried, cheapest test first: the kept instances, then the solver on
// the failing commands, then the side effects, and last the commands that pass. Whatever refutes
// one correction is kept to refute the next. The weights decide among those that remain.

#include "diagnose/search.hpp"

#include <algorithm>
#include <cmath>

#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/hypotheses/oddity.hpp"

namespace assay {
namespace {

/// A hypothesis that starts this far behind the best is not tried; its side effects seldom help it.
constexpr double kRivalMargin = 2.5;
/// A slip gets further, since an addition that leads may turn out only to make up for it.
constexpr double kSlipMargin = 5;
/// Only one this close to the best can overtake it, if that relapses in a wider scope.
constexpr double kRelapseMargin = 1.5;
/// A slip with such a loss mostly passes, after a long proof, and then turns out to be no fix.
constexpr float kCripplingLoss = 0.95F;
constexpr std::size_t kLatestCounterexamples = 8;
constexpr unsigned kMostRevived = 2;

std::vector<Failure*> counterexamplesFirst(std::vector<Failure*> failures) {
  std::ranges::stable_partition(failures, &Failure::hasCounterexample);
  return failures;
}

/// Whether the model had left open what this adds, so that few instances happen to obey it.
bool settlesWhatWasFree(Mistake mistake) {
  return mistake == Mistake::Frame || mistake == Mistake::Update || mistake == Mistake::Initial ||
         mistake == Mistake::Fairness || mistake == Mistake::Declaration;
}

std::vector<std::size_t> positionsOf(const std::vector<Failure*>& failures) {
  std::vector<std::size_t> positions;
  for (const Failure* failure : failures) positions.push_back(failure->command);
  return positions;
}

/// Whether two corrections are of the same thing, so that the one that loses less is the better.
bool areAlternatives(const Hypothesis& one, const Hypothesis& other) {
  return one.mistake == other.mistake && one.span == other.span && one.mistake != Mistake::Fact &&
         one.mistake != Mistake::Initial;
}

bool isConflictMember(const Failure& failure, const SourcePlace& place) {
  const auto& conflict = failure.diagnosis.conflict;
  return conflict && std::ranges::any_of(conflict->members, [&](const Requirement& member) {
           return member.statement != nullptr && member.span().contains(place.span);
         });
}

}  // namespace

void setLoss(Hypothesis& hypothesis, double share) {
  Evidence& evidence = hypothesis.grounds.evidence;
  // The first good behaviour that is lost says the most.
  const double loss = std::sqrt(share);
  if (settlesWhatWasFree(hypothesis.mistake)) {
    evidence.set(Feature::LostFreedom, loss);
  } else {
    evidence.set(evidence.has(Feature::Slip) ? Feature::SlipLoss : Feature::Loss, loss);
    evidence.set(Feature::CountLoss, loss * evidence[Feature::Counts]);
  }
}

float lossOf(const Hypothesis& hypothesis) {
  const Evidence& evidence = hypothesis.grounds.evidence;
  return evidence[Feature::Loss] + evidence[Feature::SlipLoss] + evidence[Feature::LostFreedom];
}

MistakeSearch::MistakeSearch(const Tools& shared, std::vector<Failure*> explained)
    : tools(shared),
      bench(shared.bench),
      model(shared.bench.model()),
      failures(counterexamplesFirst(std::move(explained))),
      wider_(bench, shared.results, positionsOf(failures)) {
  commands_ = positionsOf(failures);
  for (const Failure* failure : failures) {
    topic.merge(subjectOf(model, *failure->result.command->formula));
  }
  for (std::size_t command = 0; command < tools.results.size(); ++command) {
    if (tools.results[command].asExpected()) commands_.push_back(command);
  }
  gatherLeads();
}

void MistakeSearch::gatherLeads() {
  for (const Failure* failure : failures) {
    for (const SourcePlace& place : failure->places.all()) {
      if (place.editable() && positions_.try_emplace(place.span, leads.size()).second) {
        leads.push_back({&place});
      }
    }
  }
  const auto count = static_cast<float>(failures.size());
  for (Lead& lead : leads) {
    Evidence& evidence = lead.evidence;
    for (const Failure* failure : failures) {
      const auto found = failure->suspicions.find(lead.place->span);
      const Suspicion suspicion = found != failure->suspicions.end() ? found->second : Suspicion{};
      lead.sufficient = lead.sufficient && suspicion.sufficient;
      evidence[Feature::Cause] += static_cast<float>(suspicion.cause) / count;
      evidence[Feature::Difference] += static_cast<float>(suspicion.difference) / count;
      // What alone stands in the way of an instance is part of every conflict.
      const bool obstructs = !failure->hasCounterexample() && suspicion.cause == 1;
      if (obstructs || isConflictMember(*failure, *lead.place)) evidence.set(Feature::InConflict);
      const SourcePlace* own = failure->places.find(lead.place->span);
      if (own != nullptr && own->specified())
        evidence.set(Feature::Specified, tools.signals.on(Signal::Specified));
    }
    const SourcePlace& statement = lead.place->statement();
    const Lead* outer = leadAt(statement.span);
    evidence.set(Feature::Topic, outer != nullptr && outer < &lead
                                     ? outer->evidence[Feature::Topic]
                                     : likeness(subjectOf(model, statement.node()), topic));
    const Oddity oddity = oddestOf(lead.place->parts);
    evidence.set(Feature::Oddity, oddity.degree);
    lead.oddity = oddity.why;
    describeRole(lead);
  }
}

void MistakeSearch::describeRole(Lead& lead) const {
  const SourcePlace* body = lead.place;
  while (body->parent != nullptr) body = body->parent;
  const Action* action = tools.roles.actionOf(body->function);
  const bool isRun = std::ranges::any_of(model.commands, [&](const Command& command) {
    return command.kind == CommandKind::Run && command.target == lead.place->paragraph;
  });
  Evidence& evidence = lead.evidence;
  evidence.set(Feature::Question, isRun && action == nullptr && !body->inFacts &&
                                      body->callers.empty() && !principal().hasCounterexample());
  evidence.set(Feature::Shared, action != nullptr && action->isPart);
  if (body->inFacts || evidence.has(Feature::Specified) || !body->node().isFormula()) return;
  evidence.set(Feature::Conclusion, body->polarity == Polarity::Negative);
  evidence.set(Feature::Invariant, body->polarity == Polarity::Mixed);
}

Lead* MistakeSearch::leadAt(Span span) {
  const auto found = positions_.find(span);
  return found == positions_.end() ? nullptr : &leads[found->second];
}

bool MistakeSearch::allHaveCounterexamples() const {
  return std::ranges::all_of(failures, &Failure::hasCounterexample);
}

std::vector<Claim> MistakeSearch::wanted() const {
  std::vector<Claim> claims;
  for (const Failure* failure : failures) {
    if (!failure->impossible) claims.push_back(failure->wanted(bench.original()));
  }
  return claims;
}

void MistakeSearch::run() {
  excuseLateActions(*this);
  markWarnedLeads(*this);
  const auto isAtStake = [&](const SourcePlace& place) { return leadAt(place.span)->sufficient; };
  good.emplace(bench, tools.roles, principal().command, wanted(),
               scenariosOf(bench, tools.roles, principal().places, isAtStake));
  if (!tools.options.reversals.empty()) proposeReversal(*this);
  for (Lead& lead : leads) {
    const auto touches = [&](Span edit) { return lead.place->span.overlaps(edit); };
    if (std::ranges::any_of(changed, touches)) lead.evidence.set(Feature::Changed);
  }
  SlipSearch slips(*this);
  const bool editing = tools.signals.on(Signal::Edit);
  // Nothing outranks a definition that one edit brings into line with its specification.
  if (editing && slips.trySpecified()) return;
  if (tools.signals.on(Signal::Idle)) findIdleStatements(*this);
  opposingRun = findOpposingRun(*this);
  const auto stage = [this](bool applies, const auto& propose) {
    waitingSince_ = bench.work();
    if (applies) propose(*this);
  };
  stage(true, proposeScopes);
  stage(editing, proposeCures);
  stage(editing && allHaveCounterexamples(), proposeFairness);
  stage(editing && allHaveCounterexamples(), proposeStatements);
  stage(editing && mayLackFacts(), proposeCalls);
  stage(editing && mayLackFacts(), proposeFacts);
  stage(editing, proposeStutter);
  stage(editing, [&](MistakeSearch&) { slips.tryOthers(); });
  stage(editing, proposeDeclarations);
  stage(editing, proposeNarrowing);
  stage(editing, proposeWeakerAssertion);
  compareLosses();
  markRewordings(*this);
  stage(tools.signals.on(Signal::Progress), [&](MistakeSearch&) { slips.measureProgress(); });
}

/// Many behaviours that pass the checks are bad all the same, and lost to any true correction.
void MistakeSearch::compareLosses() {
  for (Hypothesis& hypothesis : hypotheses) {
    float least = lossOf(hypothesis);
    for (const Hypothesis& other : hypotheses) {
      if (areAlternatives(hypothesis, other)) least = std::min(least, lossOf(other));
    }
    hypothesis.grounds.evidence.set(Feature::Excess, lossOf(hypothesis) - least);
  }
}

std::vector<MistakeSearch::Counterexample> MistakeSearch::counterexamples() {
  std::vector<Counterexample> found;
  const auto add = [&](Sample* sample) {
    if (std::ranges::count(found, sample, &Counterexample::sample) > 0) return;
    for (const Failure* failure : failures) {
      if (!failure->hasCounterexample() ||
          bench.answers(bench.original(), failure->command, *sample) != Truth::True)
        continue;
      if (bench.scope(failure->command) != bench.scope(principal().command)) continue;
      return found.push_back({sample, failure->command});
    }
  };
  std::vector<Sample*>& known = bench.samples(principal().command);
  for (const Failure* failure : failures) {
    if (failure->counterexamples.empty() || &bench.samples(failure->command) != &known) continue;
    add(failure->counterexamples.front());
  }
  const std::size_t most = found.size() + kLatestCounterexamples;
  for (auto sample = known.begin(); sample != known.end() && found.size() < most; ++sample)
    add(*sample);
  for (Sample* sample : principal().counterexamples) add(sample);
  return found;
}

bool MistakeSearch::isWorthTrying(const Evidence& evidence) const {
  const double score = weigh(evidence);
  const auto waited = static_cast<double>(bench.work() - waitingSince_);
  if (patience_ && score < best_ &&
      waited > std::exp(score - best_) * static_cast<double>(*patience_))
    return false;
  if (!evidence.has(Feature::Slip)) return score > best_ - kRivalMargin;
  return score > bestSlip_ - kRivalMargin && score > best_ - kSlipMargin;
}

Judgement MistakeSearch::judgeFailures(const Variant& variant) {
  Judgement judgement = tools.verifier.judge(variant, std::span(commands_).first(failures.size()),
                                             within(budgets::kCorrection));
  if (judgement.sample != nullptr) refuters_.insert(judgement.sample);
  const bool open = judgement.kind == Judgement::Kind::Undecided;
  // Counterexamples come early or not at all, but an instance that did not come is no instance.
  if (open && bench.commands()[judgement.command]->expectsInstance()) {
    judgement.kind = Judgement::Kind::NoInstance;
  }
  return judgement;
}

std::optional<bool> MistakeSearch::judgeEdited(EditedModel& edited) {
  const Judgement judgement = tools.verifier.judge(edited, commands_, within(budgets::kSample));
  const bool stands =
      judgement.verified() || (judgement.stands() && !tools.results[judgement.command].failed());
  return stands ? std::optional(tools.verifier.isProof(judgement)) : std::nullopt;
}

bool MistakeSearch::addSideEffects(Hypothesis& hypothesis, const Variant& variant) {
  Evidence& evidence = hypothesis.grounds.evidence;
  // A definition that now equals its specification has nothing more to answer for.
  const bool asSpecified = evidence.has(Feature::Specified) && variant.changed.empty();
  if (asSpecified || !tools.signals.on(Signal::Scenarios)) return true;
  const std::optional<SideEffects> effects = good->effectsOf(*hypothesis.correction, variant);
  if (!effects || (effects->voids && hypothesis.mistake == Mistake::Assertion)) return false;
  if (hypothesis.mistake != Mistake::Assertion) {
    // A predicate is judged by its own firings, since one long trace holds many.
    // A rule about rare atoms spares most instances, whatever it does to those atoms.
    const double ofBindings =
        hypothesis.mistake == Mistake::Fact ? std::pow(lossOf(hypothesis), 2) : 0;
    setLoss(hypothesis,
            std::max(effects->lostFirings.value_or(effects->lostInstances), ofBindings));
  }
  evidence.set(Feature::Widens, principal().impossible ? effects->narrows : effects->widens);
  evidence.set(Feature::Concedes,
               evidence.has(Feature::Conclusion) && effects->widens && !effects->narrows);
  evidence.set(Feature::StrictLoss, effects->widens ? 0 : evidence[Feature::SlipLoss]);
  evidence.set(Feature::Lost, effects->lost);
  evidence.set(Feature::Narrowed, effects->narrowed);
  evidence.set(Feature::Revived, std::min(effects->revived, kMostRevived));
  evidence.set(Feature::Trivial, effects->trivial);
  evidence.set(Feature::Voids, effects->voids);
  return true;
}

bool MistakeSearch::survivesSamples(Hypothesis& slip, const Variant& variant) {
  const std::size_t command = principal().command;
  if (const Sample* refuter = bench.recall(command, variant, {&variant.goals[command], 1})) {
    refuters_.insert(refuter);
    return false;
  }
  setLoss(slip, good->shareLost(*slip.correction, variant));
  return isWorthTrying(slip.grounds.evidence);
}

bool MistakeSearch::propose(Hypothesis hypothesis) {
  if (hypothesis.correction) {
    const Variant variant = bench.vary(*hypothesis.correction);
    const Evidence& evidence = hypothesis.grounds.evidence;
    const bool isScreened = evidence.has(Feature::Slip) && !evidence.has(Feature::Specified) &&
                            principal().hasCounterexample() && tools.signals.on(Signal::Scenarios);
    if (isScreened && !survivesSamples(hypothesis, variant)) return false;
    const bool effectsFirst = isScreened && lossOf(hypothesis) >= kCripplingLoss;
    if (effectsFirst && !addSideEffects(hypothesis, variant)) return false;
    const Judgement failing = judgeFailures(variant);
    if (!failing.stands() || (!effectsFirst && !addSideEffects(hypothesis, variant))) return false;
    const Judgement passing = tools.verifier.judge(
        variant, std::span(commands_).subspan(failures.size()), within(budgets::kCorrection));
    if (!passing.stands()) return false;
    const bool relapses = tools.signals.on(Signal::Scenarios) &&
                          weigh(evidence) > best_ - kRelapseMargin &&
                          wider_.counterexampleAfter(*hypothesis.correction, budgets::kRelapse);
    hypothesis.grounds.evidence.set(Feature::Relapses, relapses);
    hypothesis.grounds.proved = tools.verifier.isProof(failing) && tools.verifier.isProof(passing);
  }
  accept(std::move(hypothesis));
  return true;
}

void MistakeSearch::markIfChanged(Hypothesis& hypothesis) const {
  const auto touches = [&](Span edit) {
    return hypothesis.span.contains(edit) || edit.contains(hypothesis.span);
  };
  // A missing fact is only shown beside some paragraph.
  if (hypothesis.mistake != Mistake::Fact && std::ranges::any_of(changed, touches))
    hypothesis.grounds.evidence.set(Feature::Changed);
}

void MistakeSearch::accept(Hypothesis hypothesis) {
  markIfChanged(hypothesis);
  hypothesis.grounds.corrected = hypothesis.correction.has_value();
  const Evidence& evidence = hypothesis.grounds.evidence;
  if (hypothesis.correction && weigh(evidence) > best_) {
    if (!patience_) {
      patience_ = std::max({budgets::kRivals, budgets::kRivalsPerFirst * bench.work(),
                            budgets::kRivalsPerPlace * leads.size()});
    }
    best_ = weigh(evidence);
    waitingSince_ = bench.work();
  }
  if (evidence.has(Feature::Slip)) bestSlip_ = std::max(bestSlip_, weigh(evidence));
  hypotheses.push_back(std::move(hypothesis));
}

}  // namespace assay
