// The hypotheses of a search are rivals, together with "none of them". Each gets a share of the
// confidence by its weight of evidence, and a place has the shares of all the hypotheses about it.

#include "diagnose/ranking.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "diagnose/hypotheses/hypotheses.hpp"
#include "diagnose/observation.hpp"
#include "diagnose/suspects.hpp"
#include "instance/naming.hpp"

namespace assay {
namespace {

/// No fix is better than an absurd one. Below this chance, more fixes go astray than are good.
constexpr double kConvincing = 0.25;
/// Among so many small edits some pass by chance, so one that is no known slip needs more.
constexpr double kConvincingOfAnyEdit = 0.5;
/// It must also be this far ahead of any correction elsewhere, or the choice is a toss of a coin.
constexpr double kLeastLead = 0.08;
constexpr double kCredible = 0.1;
constexpr float kSweepingLoss = 0.8F;
constexpr std::size_t kMostDifferencesTold = 3;

/// What is missing from the facts is one suspect, whichever fact it would stand beside.
std::pair<SuspectKind, Span> identityOf(const Hypothesis& hypothesis) {
  const SuspectKind kind = kindOf(hypothesis.mistake);
  const bool inFacts = kind == SuspectKind::Missing &&
                       hypothesis.grounds.paragraph->kind != ParagraphKind::Predicate;
  return {kind, inFacts ? Span{} : hypothesis.span};
}

/// A formula of no usual form, unlike anything written, that forbids most of what was good.
bool isContrived(const Hypothesis& hypothesis) {
  const Evidence& evidence = hypothesis.grounds.evidence;
  return evidence[Feature::Loss] > kSweepingLoss && evidence.has(Feature::Length) &&
         !evidence.has(Feature::Usual) && !evidence.has(Feature::Borrowed);
}

/// The chance from which a correction is offered.
double thresholdOf(const Hypothesis& hypothesis) {
  const Evidence& evidence = hypothesis.grounds.evidence;
  constexpr std::array kKnown{Feature::Closure,   Feature::Direction,  Feature::Override,
                              Feature::Universal, Feature::Precedence, Feature::OffByOne,
                              Feature::Classic};
  const bool isKnown =
      std::ranges::any_of(kKnown, [&](Feature each) { return evidence.has(each); });
  return evidence.has(Feature::Slip) && !isKnown ? kConvincingOfAnyEdit : kConvincing;
}

bool namesAnOperator(MutationKind kind) {
  using enum MutationKind;
  return changesLogic(kind) || kind == Disjointness || kind == Operator || kind == Closure ||
         kind == Transpose || kind == Temporal;
}

Suspect suspectOf(const MistakeSearch& search, const Explanation& explanation) {
  const Hypothesis& lead = explanation.lead();
  Suspect suspect{.span = lead.span,
                  .kind = kindOf(lead.mistake),
                  .score = explanation.confidence,
                  .mistake = lead.mistake,
                  .confidence = explanation.confidence,
                  .grounds = lead.grounds};
  if (lead.mistake == Mistake::Frame) suspect.grounds.code = Code::UnconstrainedVariable;
  if (lead.place == nullptr) return suspect;
  suspect.callChain = lead.place->callChain;
  suspect.node = &lead.place->node();
  if (lead.correction && lead.correction->mutations.size() == 1) {
    const Mutation& mutation = lead.correction->mutations.front();
    suspect.node = mutation.site->node;
    if (namesAnOperator(mutation.kind)) suspect.op = operatorOf(search.model, *suspect.node);
  }
  return suspect;
}

void addDifferences(const Model& model, const Failure& failure, Grounds& grounds) {
  if (failure.diagnosis.pairs.empty() || !failure.diagnosis.pairs.front().nearest) return;
  const Pair& pair = failure.diagnosis.pairs.front();
  const AtomNames names(model, pair.counterexample, &*pair.nearest);
  for (const Change& change : pair.changes) {
    if (!grounds.relations.contains(change.relation) ||
        grounds.differences.size() == kMostDifferencesTold)
      continue;
    if (grounds.differences.empty() && pair.firstDifferingStep)
      grounds.differingStep = change.state;
    if (change.state != grounds.differingStep.value_or(0)) continue;
    grounds.differences.push_back(
        {change.relation, change.added,
         names.tuple(pair.counterexample.value(change.relation), change.tuple)});
  }
}

/// Shows the expression, or the predicate that lacks something, at work in the counterexamples.
void addObservations(MistakeSearch& search, const Hypothesis& lead, Suspect& suspect) {
  Workbench& bench = search.bench;
  const std::vector<Mutation> mutations =
      lead.correction ? lead.correction->mutations : std::vector<Mutation>{};
  const bool addsToPredicate =
      !mutations.empty() && lead.grounds.paragraph->kind == ParagraphKind::Predicate;
  if (lead.place == nullptr && !addsToPredicate) return;
  const Expr& node = lead.place != nullptr ? lead.place->node() : *mutations.front().site->node;
  const Expr* edited =
      Rewriter(bench.sites(), bench.factory(), replacementsOf(mutations)).rewrite(&node);
  const Failure& failure = search.principal();
  for (std::size_t pair = 0; pair < failure.diagnosis.pairs.size(); ++pair) {
    auto seen = observe(bench, failure.command, failure.diagnosis.pairs[pair], node,
                        edited != &node ? edited : nullptr);
    if (!seen) continue;
    seen->pair = pair;
    suspect.observations.push_back(std::move(*seen));
  }
}

}  // namespace

const Hypothesis* Explanation::bestCorrected() const {
  const auto found = std::ranges::find_if(
      members, [](const Member& member) { return member.hypothesis->correction.has_value(); });
  return found == members.end() ? nullptr : found->hypothesis;
}

bool Explanation::isConvincing() const {
  const Hypothesis* best = bestCorrected();
  // Edits that all meet a specification are not rivals: each of them is right.
  return best != nullptr && !isContrived(*best) &&
         ((corrected >= thresholdOf(*best) && corrected - rival >= kLeastLead) ||
          best->grounds.evidence.has(Feature::Specified));
}

bool Explanation::isCredible() const {
  return (corrected >= kCredible && !isContrived(*bestCorrected())) || isConvincing();
}

const Hypothesis& Explanation::lead() const {
  return isCredible() ? *bestCorrected() : *members.front().hypothesis;
}

Ranking::Ranking(MistakeSearch& search) : search_(search) {
  for (const auto& open :
       {openExpressions, openStatements, openFacts, openDeclarations, openAssertions}) {
    std::ranges::move(open(search), std::back_inserter(open_));
  }
  for (Hypothesis& hypothesis : search.hypotheses) standing_.push_back(&hypothesis);
  for (Hypothesis& hypothesis : open_) {
    search.markIfChanged(hypothesis);
    standing_.push_back(&hypothesis);
  }
  rank();
}

void Ranking::reject(const Hypothesis* hypothesis) {
  std::erase(standing_, hypothesis);
  rank();
}

void Ranking::markRunnersUp() {
  std::vector<Hypothesis*> corrected = standing_;
  std::erase_if(corrected, [](const Hypothesis* each) { return !each->correction; });
  for (Hypothesis* each : corrected) each->grounds.evidence.set(Feature::RunnerUp, 0);
  std::ranges::stable_sort(corrected, std::greater{}, [&](const Hypothesis* each) {
    return search_.weigh(each->grounds.evidence);
  });
  std::map<std::pair<SuspectKind, Span>, double> ranks;
  for (Hypothesis* each : corrected)
    each->grounds.evidence.set(Feature::RunnerUp, std::log(++ranks[identityOf(*each)]));
}

void Ranking::rank() {
  markRunnersUp();
  std::vector<Explanation::Member> members;
  double total = 1;
  for (const Hypothesis* hypothesis : standing_) {
    total += members
                 .emplace_back(Explanation::Member{
                     hypothesis, std::exp(search_.weigh(hypothesis->grounds.evidence))})
                 .chance;
  }
  // Between equals, the smaller place says more.
  std::ranges::stable_sort(members, {}, [](const Explanation::Member& member) {
    return std::pair(-member.chance, member.hypothesis->span.size());
  });
  explanations_.clear();
  std::map<std::pair<SuspectKind, Span>, std::size_t> positions;
  for (Explanation::Member& member : members) {
    const auto [position, added] =
        positions.try_emplace(identityOf(*member.hypothesis), explanations_.size());
    Explanation& explanation =
        added ? explanations_.emplace_back() : explanations_[position->second];
    member.chance /= total;
    explanation.members.push_back(member);
    explanation.confidence += member.chance;
    if (member.hypothesis->correction)
      explanation.corrected = std::max(explanation.corrected, member.chance);
  }
  std::ranges::stable_sort(explanations_, std::greater{}, &Explanation::confidence);
  for (Explanation& explanation : explanations_) {
    if (explanation.corrected == 0) continue;
    for (const Explanation& other : explanations_) {
      if (&other != &explanation) explanation.rival = std::max(explanation.rival, other.corrected);
    }
  }
  explanations_.resize(std::min(explanations_.size(), kLongestRanking));
}

const Hypothesis* Ranking::answer() const {
  if (explanations_.empty()) return nullptr;
  const Explanation& first = explanations_.front();
  // Where the user has said which paragraphs may be wrong, what passes there has few rivals.
  const bool directed = search_.bench.sites().trust().isRestricted();
  return first.isConvincing() || directed ? first.bestCorrected() : nullptr;
}

Fix textOf(const Sites& sites, const Correction& correction) {
  return correction.text.edits.empty() ? fixOf(sites, correction.mutations) : correction.text;
}

void listSuspects(MistakeSearch& search, const Ranking& ranking, std::vector<Suspect>& suspects) {
  std::map<std::pair<SuspectKind, Span>, const Explanation*> behind;
  suspects.clear();
  for (const Explanation& explanation : ranking.explanations()) {
    const Suspect& suspect = suspects.emplace_back(suspectOf(search, explanation));
    behind[{suspect.kind, suspect.span}] = &explanation;
  }
  markNested(suspects);
  std::ranges::stable_partition(suspects, std::logical_not{}, &Suspect::nested);
  // An addition that only says in other words what the first suspect's edit would is no
  // alternative.
  for (Suspect& suspect : suspects) {
    const Evidence& evidence = suspect.grounds.evidence;
    const bool rewords = evidence.has(Feature::Reworded) || evidence.has(Feature::Declarable);
    suspect.nested = suspect.nested || (rewords && suspects.front().kind != SuspectKind::Missing);
  }
  for (Suspect& suspect :
       std::span(suspects).first(std::min(suspects.size(), kExplainedSuspects))) {
    const Explanation& explanation = *behind.at({suspect.kind, suspect.span});
    const Hypothesis& lead = explanation.lead();
    addDifferences(search.model, search.principal(), suspect.grounds);
    if (explanation.isCredible()) {
      Fix text = textOf(search.bench.sites(), *lead.correction);
      if (loadEdited(search.model, text.edits).model) suspect.suggestion = std::move(text);
    }
    addObservations(search, lead, suspect);
  }
}

}  // namespace assay
