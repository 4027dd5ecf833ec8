// Turns a ranking into the suspects of a report.

#include "diagnose/suspects.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <set>
#include <utility>

#include "diagnose/context/observation.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "instance/naming.hpp"

namespace assay {
namespace {

bool namesAnOperator(MutationKind kind) {
  using enum MutationKind;
  return changesLogic(kind) || kind == Disjointness || kind == Operator || kind == Closure ||
         kind == Transpose || kind == Temporal;
}

Suspect suspectOf(const Model& model, const RankedPlace& place) {
  const Hypothesis& shown = place.shown();
  Suspect suspect{.span = shown.span,
                  .kind = kindOf(shown.mistake),
                  .score = place.confidence,
                  .mistake = shown.mistake,
                  .confidence = place.confidence,
                  .rationale = shown.rationale,
                  .evidence = shown.evidence};
  suspect.rationale.corrected = shown.isCorrected();
  if (shown.mistake == Mistake::Frame) suspect.rationale.code = Code::UnconstrainedVariable;
  if (shown.place == nullptr) return suspect;
  suspect.callChain = shown.place->callChain;
  suspect.node = &shown.place->node();
  if (const Mutation* mutation = shown.mutation();
      mutation && shown.tree()->mutations.size() == 1) {
    suspect.node = mutation->site->node;
    if (namesAnOperator(mutation->kind)) suspect.op = operatorOf(model, *suspect.node);
  }
  return suspect;
}

void addDifferences(const Model& model, const Failure& failure, Rationale& rationale) {
  if (failure.diagnosis.pairs.empty() || !failure.diagnosis.pairs.front().nearest) return;
  const Pair& pair = failure.diagnosis.pairs.front();
  const AtomNames names(model, pair.counterexample, &*pair.nearest);
  for (const Change& change : pair.changes) {
    if (!rationale.relations.contains(change.relation) ||
        rationale.differences.size() == tuning::kEnoughPassing)
      continue;
    if (rationale.differences.empty() && pair.firstDifferingStep)
      rationale.differingStep = change.state;
    if (change.state != rationale.differingStep.value_or(0)) continue;
    rationale.differences.push_back(
        {change.relation, change.added,
         names.tuple(pair.counterexample.value(change.relation), change.tuple)});
  }
}

/// Shows the expression, or the predicate that lacks something, at work in the counterexamples.
void addObservations(Judge& judge, const Hypothesis& shown, Suspect& suspect) {
  Workbench& bench = judge.bench;
  const Mutation* mutation = shown.mutation();
  const bool addsToPredicate =
      mutation != nullptr && shown.rationale.paragraph->kind == ParagraphKind::Predicate;
  if (shown.place == nullptr && !addsToPredicate) return;
  const Expr& node = shown.place != nullptr ? shown.place->node() : *mutation->site->node;
  const Expr* edited = mutation == nullptr ? &node
                                           : Rewriter(bench.sites(), bench.factory(),
                                                      replacementsOf(shown.tree()->mutations))
                                                 .rewrite(&node);
  for (const Failure* failure :
       std::span(judge.context.failures)
           .first(std::min(judge.context.failures.size(), tuning::kFewPlaces))) {
    for (std::size_t pair = 0; pair < failure->diagnosis.pairs.size(); ++pair) {
      auto seen = observe(bench, failure->command, failure->diagnosis.pairs[pair], node,
                          edited != &node ? edited : nullptr);
      if (!seen) continue;
      seen->pair = pair;
      suspect.observations.push_back(std::move(*seen));
    }
  }
}

}  // namespace

void listSuspects(MistakeSearch& search, std::vector<Suspect>& suspects) {
  Judge& judge = search.judge();
  std::map<std::pair<SuspectKind, Span>, const RankedPlace*> behind;
  suspects.clear();
  for (const RankedPlace& place : search.ranking().places) {
    const Suspect& suspect = suspects.emplace_back(suspectOf(judge.model, place));
    behind[{suspect.kind, suspect.span}] = &place;
  }
  markNested(suspects);
  std::ranges::stable_partition(suspects, std::logical_not{}, &Suspect::nested);
  std::set<std::size_t> groups;
  for (Suspect& suspect : suspects) {
    // What only says in other words what a better suspect's correction would is no alternative.
    const bool rewords = !groups.insert(behind.at({suspect.kind, suspect.span})->group).second ||
                         (suspect.evidence.has(Feature::Declarable) &&
                          suspects.front().kind != SuspectKind::Missing);
    suspect.nested = suspect.nested || rewords;
  }
  for (Suspect& suspect :
       std::span(suspects).first(std::min(suspects.size(), tuning::kExplainedSuspects))) {
    const RankedPlace& place = *behind.at({suspect.kind, suspect.span});
    addDifferences(judge.model, search.context().principal(), suspect.rationale);
    if (place.isCredible()) {
      Fix text = search.context().textOf(*place.corrected->correction);
      if (loadEdited(judge.model, text.edits).model) suspect.suggestion = std::move(text);
    }
    addObservations(judge, place.shown(), suspect);
  }
}

std::vector<Suspect> suspectsOf(const Failure& failure, std::vector<Suspect> suspects) {
  const Command& command = *failure.result.command;
  std::erase_if(suspects, [&](const Suspect& suspect) {
    const Paragraph* paragraph = suspect.rationale.paragraph;
    const auto isWithin = [&](const SourcePlace& place) { return place.paragraph == paragraph; };
    return paragraph != nullptr && paragraph != command.target &&
           paragraph->kind != ParagraphKind::Sig && paragraph->kind != ParagraphKind::Fact &&
           std::ranges::none_of(failure.places.all(), isWithin);
  });
  for (Suspect& suspect : suspects) {
    std::erase_if(suspect.observations,
                  [&](const Observation& seen) { return seen.command != command.index; });
  }
  return suspects;
}

std::string operatorOf(const Model& model, const Expr& node) {
  return node.operatorSpan.valid() ? std::string(model.sources->text(node.operatorSpan)) : "";
}

void markNested(std::vector<Suspect>& suspects) {
  std::vector<Span> shown;
  for (Suspect& suspect : suspects) {
    if (suspect.node == nullptr) continue;
    suspect.nested =
        std::ranges::any_of(shown, [&](Span better) { return better.overlaps(suspect.span); });
    if (!suspect.nested) shown.push_back(suspect.span);
  }
}

std::vector<Suspect> interleave(const std::vector<std::vector<Suspect>>& rankings,
                                std::size_t& firsts) {
  std::vector<Suspect> all;
  std::vector<Suspect> others;
  for (const std::vector<Suspect>& ranking : rankings) {
    if (ranking.empty()) continue;
    all.push_back(ranking.front());
    others.insert(others.end(), ranking.begin() + 1, ranking.end());
  }
  firsts = all.size();
  std::ranges::stable_partition(all,
                                [](const Suspect& first) { return first.suggestion.has_value(); });
  std::ranges::stable_sort(
      others, {}, [](const Suspect& other) { return std::pair(other.nested, -other.score); });
  std::set<std::pair<SuspectKind, Span>> listed;
  for (const Suspect& first : all) listed.emplace(first.kind, first.span);
  for (Suspect& other : others) {
    if (listed.emplace(other.kind, other.span).second) all.push_back(std::move(other));
  }
  return all;
}

}  // namespace assay
