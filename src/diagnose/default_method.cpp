#include "diagnose/default_method.hpp"

#include <algorithm>
#include <functional>
#include <set>

#include "diagnose/causes.hpp"
#include "diagnose/command_faults.hpp"
#include "diagnose/declarations.hpp"
#include "diagnose/omissions.hpp"
#include "diagnose/ranking.hpp"
#include "diagnose/reasons.hpp"
#include "diagnose/relevance.hpp"
#include "diagnose/remedies.hpp"
#include "diagnose/suspects.hpp"
#include "trial/verifier.hpp"

namespace assay {
namespace {

constexpr Budget kConfirmationBudget{4'000};

/// Blocks, and calls of the user's predicates, are represented by the formulas within them.
bool standsAlone(const Evidence& evidence) {
  if (!evidence.remedies.empty() || isUnfinished(*evidence.place)) return true;
  return evidence.place->node().op != Op::Block;
}

}  // namespace

void DefaultMethod::gather() {
  const Signals& signals = inquiry_.signals;
  measureTopics(inquiry_);
  collectInstances(inquiry_);
  findCauses(inquiry_);
  for (std::size_t failure = 0; failure < inquiry_.failures.size(); ++failure) {
    ofCommands_[failure] = blameCommand(inquiry_.bench, inquiry_.failures[failure]);
  }

  Scenarios scenarios(inquiry_);
  Edits edits(inquiry_);
  const bool editing = signals.on(Signal::Edit);
  // Nothing outranks a definition that one edit brings into line with its specification.
  if (editing && findRemedies(inquiry_, edits, scenarios, true)) return;
  if (signals.on(Signal::Idle)) findIdleStatements(inquiry_);
  const bool remedied = editing && findRemedies(inquiry_, edits, scenarios, false);
  ofDeclarations_ = blameDeclarations(inquiry_, scenarios);
  const bool anySpecified = std::ranges::any_of(inquiry_.evidence, &Evidence::specified);
  if (signals.on(Signal::Progress) && (!remedied || anySpecified)) measureProgress(inquiry_, edits);
}

const Failure& DefaultMethod::failureOf(const Evidence& evidence) const {
  return inquiry_.failures[evidence.closestFailure()];
}

std::vector<Suspect> DefaultMethod::ranking(std::optional<std::size_t> failure) {
  std::vector<std::pair<double, const Evidence*>> scored;
  for (const Evidence& evidence : inquiry_.evidence) {
    if (!standsAlone(evidence)) continue;
    if (failure && inquiry_.failures[*failure].places.find(evidence.place->span) == nullptr)
      continue;
    // What bears on another command only is no suspect for this one.
    if (failure && evidence.bearings[*failure].cause == 0 && evidence.greatestCause() > 0) continue;
    const double score = scoreOf(evidence, inquiry_.signals, failure);
    if (score > 0) scored.emplace_back(score, &evidence);
  }
  // Between equals, the smaller place says more.
  std::ranges::stable_sort(scored, [](const auto& left, const auto& right) {
    if (left.first != right.first) return left.first > right.first;
    return left.second->place->span.size() < right.second->place->span.size();
  });

  if (scored.size() > kLongestRanking) scored.resize(kLongestRanking);

  std::vector<Suspect> suspects;
  for (const auto& [score, evidence] : scored) {
    const Failure& about = failure ? inquiry_.failures[*failure] : failureOf(*evidence);
    accused_[suspects.emplace_back(accuse(inquiry_, *evidence, about, score)).span] = evidence;
  }
  const Evidence* likeliest = scored.empty() ? nullptr : scored.front().second;
  const Remedy* remedy = likeliest ? bestRemedy(*likeliest) : nullptr;
  if (likeliest == nullptr || (!likeliest->specified && !(remedy && remedy->effects.harmless()))) {
    std::optional<Suspect> omission = accuseOmission(
        inquiry_,
        failure || !likeliest ? inquiry_.failures[failure.value_or(0)] : failureOf(*likeliest),
        likeliest);
    if (omission && std::ranges::count(suspects, omission->span, &Suspect::span) == 0) {
      suspects.push_back(std::move(*omission));
    }
  }
  for (const BlamedDeclaration& declaration : ofDeclarations_)
    suspects.push_back(declaration.suspect);
  for (std::size_t other = 0; other < ofCommands_.size(); ++other) {
    if (failure.value_or(other) != other) continue;
    suspects.insert(suspects.end(), ofCommands_[other].begin(), ofCommands_[other].end());
  }
  std::ranges::stable_sort(suspects, std::greater{}, &Suspect::score);
  markNested(suspects);
  std::ranges::stable_partition(suspects, std::logical_not{}, &Suspect::nested);
  return suspects;
}

std::vector<Suspect> DefaultMethod::rank() {
  for (std::size_t failure = 0; failure < inquiry_.failures.size(); ++failure) {
    inquiry_.failures[failure].diagnosis.suspects = ranking(failure);
  }
  return inquiry_.failures.size() == 1 ? inquiry_.failures.front().diagnosis.suspects
                                       : ranking(std::nullopt);
}

void DefaultMethod::confirmFixes(std::vector<Suspect>& overall) {
  // A proof takes as long as checking the model again, so only the first suspect gets one.
  std::optional<Fix> fix;
  Span span;
  if (!overall.empty()) {
    span = overall.front().span;
    for (const BlamedDeclaration& declaration : ofDeclarations_) {
      if (declaration.suspect.span == span) fix = declaration.fix;
    }
    const auto accused = accused_.find(span);
    const Remedy* remedy = accused == accused_.end() ? nullptr : bestRemedy(*accused->second);
    if (remedy != nullptr && remedy->effects.lost == 0 && !remedy->effects.trivial) {
      std::vector<Mutation> mutations = remedy->repetitions;
      mutations.push_back(remedy->mutation);
      fix = fixOf(inquiry_.bench.sites(), mutations);
    }
  }
  if (!fix) return;
  Verifier verifier(inquiry_.bench.sites(), inquiry_.results, inquiry_.bench.options());
  if (!verifier.confirm(fix->edits, kConfirmationBudget)) return;
  overall.front().fix = fix;
  for (Failure& failure : inquiry_.failures) {
    for (Suspect& suspect : failure.diagnosis.suspects) {
      if (suspect.span == span) suspect.fix = fix;
    }
  }
}

void DefaultMethod::explain(std::vector<Suspect>& overall) {
  const auto illustrateFirst = [&](std::vector<Suspect>& suspects, const Failure* failure) {
    for (Suspect& suspect :
         std::span(suspects).first(std::min(suspects.size(), kExplainedSuspects))) {
      const auto accused = accused_.find(suspect.span);
      if (accused == accused_.end() || suspect.node == nullptr) continue;
      const Evidence& evidence = *accused->second;
      illustrate(inquiry_, evidence, failure ? *failure : failureOf(evidence), suspect);
    }
  };
  for (Failure& failure : inquiry_.failures) illustrateFirst(failure.diagnosis.suspects, &failure);
  if (inquiry_.failures.size() == 1) {
    overall = inquiry_.failures.front().diagnosis.suspects;
  } else {
    illustrateFirst(overall, nullptr);
  }
  confirmFixes(overall);
}

}  // namespace assay
