#include "diagnose/reasons.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "diagnose/observation.hpp"
#include "diagnose/omissions.hpp"
#include "diagnose/ranking.hpp"
#include "diagnose/suspects.hpp"
#include "diagnose/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostChangesTold = 3;

/// What follows from the strongest evidence. It never gives the edit away, since hints show it.
std::string conclusion(const Evidence& evidence, const Failure& failure) {
  const Remedy* remedy = bestRemedy(evidence);
  if (remedy != nullptr && remedy->effects.harmless()) {
    return "a small change here makes every command pass";
  }
  if (evidence.idle) return "as written, the statement rules out nothing that the others allow";
  if (remedy != nullptr)
    return "a small change here makes every command pass, but rules out more than the "
           "counterexamples";
  const double cause = evidence.greatestCause();
  if (!failure.hasCounterexample()) {
    return cause == 1 ? "without it there is an instance" : "it is part of the conflict";
  }
  if (cause == 1) return "another value here would rule out every counterexample found";
  if (cause > 0) return "another value here would rule out some of the counterexamples";
  return "it speaks of what differs between counterexample and nearest instance";
}

/// The whole of a long quantifier or `let` would hide the part that is meant.
Span shownSpan(const Model& model, const Expr& node) {
  if (model.sources->text(node.span).find('\n') == std::string_view::npos) return node.span;
  Span head;
  if (isQuantifier(node.op)) head = node.declarations.back().span;
  if (node.op == Op::Let) head = node.operand(0).span;
  return node.span.contains(head) ? Span{head.file, node.span.begin, head.end} : node.span;
}

/// "the counterexample has A$0->B$1 in `f`, which the nearest instance does not"
std::string describeChanges(const Model& model, const Pair& pair, const Relations& relations) {
  if (!pair.nearest) return {};
  const AtomNames names(model, pair.counterexample, &*pair.nearest);
  std::vector<std::string> told;
  for (const Change& change : pair.changes) {
    if (!relations.contains(change.relation) || told.size() == kMostChangesTold) continue;
    if (pair.firstDifferingStep && change.state != *pair.firstDifferingStep) continue;
    told.push_back(fmt::format(
        "`{}` {} {}", relationName(model, change.relation), change.added ? "lacks" : "has",
        names.tuple(pair.counterexample.value(change.relation), change.tuple)));
  }
  if (told.empty()) return {};
  const std::string when =
      pair.firstDifferingStep ? fmt::format(" at step {}", *pair.firstDifferingStep) : "";
  return fmt::format("in the counterexample{} {}", when, listOf(told));
}

std::string withChanges(std::string reason, const Model& model, const Failure& failure,
                        const Relations& relations) {
  for (const Pair& pair : failure.diagnosis.pairs) {
    const std::string changes = describeChanges(model, pair, relations);
    if (!changes.empty()) return fmt::format("{}: {}", reason, changes);
  }
  return reason;
}

std::optional<std::string> omissionAt(const Model& model, const Evidence& evidence,
                                      const Failure& failure) {
  const SourcePlace& place = *evidence.place;
  const std::string name = nameOf(model, *place.paragraph);
  if (const Remedy* remedy = bestRemedy(evidence); remedy != nullptr && !remedy->framed.empty()) {
    return withChanges(
        fmt::format("nothing constrains {} after {}", listOf(model, remedy->framed), name), model,
        failure, remedy->framed);
  }
  if (!isUnfinished(place)) return std::nullopt;
  std::vector<std::string> ignored;
  for (const Variable* parameter : ignoredParameters(place)) {
    ignored.push_back("`" + parameter->name + "`");
  }
  return ignored.empty() ? name + " is empty, so it always holds"
                         : fmt::format("{} says nothing about {}", name, listOf(ignored));
}

}  // namespace

Suspect accuse(const Inquiry& inquiry, const Evidence& evidence, const Failure& failure,
               double score) {
  const Model& model = inquiry.bench.model();
  const SourcePlace* reached = failure.places.find(evidence.place->span);
  const SourcePlace& place = reached != nullptr ? *reached : *evidence.place;
  Suspect suspect =
      suspectAt(place, failure.impossible ? SuspectKind::Conflict : SuspectKind::Wrong, score);
  if (std::optional<std::string> omission = omissionAt(model, evidence, failure)) {
    suspect.kind = SuspectKind::Missing;
    suspect.span = place.paragraph->span;
    suspect.node = nullptr;
    suspect.reason = std::move(*omission);
    return suspect;
  }
  suspect.span = shownSpan(model, place.node());
  suspect.reason = conclusion(evidence, failure);
  if (const Remedy* remedy = bestRemedy(evidence);
      evidence.oddity.degree > 0 && (remedy == nullptr || remedy->odder < 0)) {
    suspect.related.push_back({suspect.span, std::string(evidence.oddity.why)});
  }
  if (const Remedy* remedy = bestRemedy(evidence)) {
    const Expr& edited = *remedy->mutation.site->node;
    const MutationKind kind = remedy->mutation.kind;
    suspect.node = &edited;
    if (kind < MutationKind::Swap || kind == MutationKind::Temporal) {
      suspect.op = operatorOf(model, edited);
    }
  }
  return suspect;
}

void illustrate(Inquiry& inquiry, const Evidence& evidence, const Failure& failure,
                Suspect& suspect) {
  Workbench& bench = inquiry.bench;
  if (suspect.kind == SuspectKind::Missing) return;
  for (const Note& note : failure.diagnosis.conflict) {
    if (!note.span.overlaps(suspect.span)) suspect.related.push_back(note);
  }
  const Expr& node = evidence.place->node();
  const Expr* edited = nullptr;
  if (const Remedy* remedy = bestRemedy(evidence)) {
    edited = Rewriter(bench.sites(), bench.factory(), remedy->mutation.replacements).rewrite(&node);
  }
  const std::vector<Pair>& pairs = failure.diagnosis.pairs;
  for (std::size_t pair = 0; pair < pairs.size(); ++pair) {
    std::optional<Account> account = observe(bench, failure.command, pairs[pair], node, edited);
    if (!account) continue;
    if (suspect.observations.empty()) suspect.reason = account->clause + "; " + suspect.reason;
    account->observation.pair = pair;
    suspect.observations.push_back(std::move(account->observation));
  }
}

std::optional<Suspect> accuseOmission(const Inquiry& inquiry, const Failure& failure,
                                      const Evidence* likeliest) {
  const Model& model = inquiry.bench.model();
  const std::vector<Pair>& pairs = failure.diagnosis.pairs;
  if (failure.impossible || pairs.empty()) return std::nullopt;
  const Relations free = compare(model, pairs.front()).differing;
  if (free.empty()) return std::nullopt;

  const std::size_t last = index(*free.rbegin());
  const Sig& owner =
      last < model.sigs.size() ? *model.sigs[last] : *model.fields[last - model.sigs.size()]->owner;
  const Paragraph* paragraph = likeliest ? likeliest->place->paragraph : owner.paragraph;
  if (paragraph == nullptr || inquiry.bench.sites().trust().trusts(*paragraph)) return std::nullopt;
  const std::string reason =
      fmt::format("a constraint on {} is missing, and {} is the place for it", listOf(model, free),
                  nameOf(model, *paragraph));
  return Suspect{.span = paragraph->span,
                 .kind = SuspectKind::Missing,
                 .score = scoreOfOmission(inquiry.evidence),
                 .reason = withChanges(reason, model, failure, free)};
}

}  // namespace assay
