// The hypotheses of a search are rivals, together with "none of them". Each gets a share of the
// confidence by its weight of evidence, and a place has the shares of all the hypotheses about it.
// The shares are then calibrated, as in Platt (1999).

#include "diagnose/evidence/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

using Member = RankedPlace::Member;
using Identity = std::pair<SuspectKind, Span>;

/// What is missing from the facts is one suspect, whichever fact it would stand beside.
Identity identityOf(const Hypothesis& hypothesis) {
  const SuspectKind kind = kindOf(hypothesis.mistake);
  const bool inFacts = lacksConstraint(hypothesis.mistake) &&
                       hypothesis.rationale.paragraph->kind != ParagraphKind::Predicate;
  return {kind, inFacts ? Span{} : hypothesis.span};
}

Identity groupOf(const Hypothesis& hypothesis) {
  if (hypothesis.sameAs != nullptr) return groupOf(*hypothesis.sameAs);
  if (hypothesis.place == nullptr) return identityOf(hypothesis);
  return {SuspectKind::Wrong, hypothesis.place->line};
}

/// Whether two corrections are of the same thing, so that the one that loses less is the better.
bool areAlternatives(const Hypothesis& one, const Hypothesis& other) {
  return one.mistake == other.mistake && one.span == other.span && one.mistake != Mistake::Fact &&
         one.mistake != Mistake::Initial;
}

/// Sets the features that compare a correction with the others of its place.
void compareCorrections(std::vector<Member>& members, const Signals& signals) {
  std::vector<Member*> corrected;
  for (Member& member : members) {
    if (member.hypothesis->correction) corrected.push_back(&member);
  }
  for (Member* each : corrected) {
    float least = lossOf(*each->hypothesis);
    for (const Member* other : corrected) {
      if (areAlternatives(*each->hypothesis, *other->hypothesis) && !other->hypothesis->isRefuted)
        least = std::min(least, lossOf(*other->hypothesis));
    }
    each->evidence.set(Feature::Excess, lossOf(*each->hypothesis) - least);
  }
  std::ranges::stable_sort(corrected, std::greater{}, [&](const Member* each) {
    // That an edit says the same is no reason to prefer a longer addition.
    Evidence own = each->evidence;
    own.set(Feature::Reworded, 0);
    own.set(Feature::Answers, 0);
    // One that the answers refute keeps its rank, or else each "yes" would only promote the next.
    return std::pair(!isAbsurd(*each->hypothesis), signals.promiseOf(own));
  });
  std::map<Identity, double> ranks;
  for (Member* each : corrected)
    each->evidence.set(Feature::RunnerUp, std::log(++ranks[identityOf(*each->hypothesis)]));
}

std::vector<RankedPlace> placesOf(std::vector<Member> members) {
  // Between equals, the smaller place says more.
  std::ranges::stable_sort(members, {}, [](const Member& member) {
    return std::pair(-member.chance, member.hypothesis->span.size());
  });
  std::vector<RankedPlace> places;
  std::map<Identity, std::size_t> positions;
  std::map<Identity, std::size_t> groups;
  for (const Member& member : members) {
    const Hypothesis& hypothesis = *member.hypothesis;
    const auto [position, added] = positions.try_emplace(identityOf(hypothesis), places.size());
    RankedPlace& place = added ? places.emplace_back() : places[position->second];
    if (added) place.group = groups.try_emplace(groupOf(hypothesis), groups.size()).first->second;
    const bool isBetter =
        place.corrected == nullptr || (hypothesis.isConfirmed && !place.corrected->isConfirmed);
    if (isBetter && hypothesis.isCorrected() && !isAbsurd(hypothesis))
      place.corrected = &hypothesis;
    place.members.push_back(member);
  }
  for (const Member& member : members) {
    // A place is in the group of its first member. A later one may mean what another place does.
    const Hypothesis& own = *member.hypothesis;
    RankedPlace* place = &places[positions.at(identityOf(own))];
    if (own.sameAs != nullptr && groupOf(own) != groupOf(*place->members.front().hypothesis))
      place = &places[positions.at(identityOf(*own.sameAs))];
    place->confidence += member.chance;
    place->prior += member.prior;
  }
  std::ranges::stable_sort(places, std::greater{}, &RankedPlace::confidence);
  return places;
}

void addUpGroups(std::vector<RankedPlace>& places) {
  std::map<std::size_t, RankedPlace*> likeliest;
  for (RankedPlace& place : places) {
    const auto [first, added] = likeliest.try_emplace(place.group, &place);
    if (added) continue;
    first->second->confidence += place.confidence;
    first->second->prior += place.prior;
  }
  std::ranges::stable_sort(places, std::greater{}, &RankedPlace::confidence);
}

/// A share of the odds, before and after the author's answers.
struct Share {
  double prior = 0;
  double chance = 0;
};

const Hypothesis* meaningOf(const Hypothesis& hypothesis) {
  return hypothesis.sameAs != nullptr ? hypothesis.sameAs : &hypothesis;
}

/// Of the correction and of those that mean the same.
Share shareOfMeaning(const Hypothesis& corrected, std::span<const Member> members) {
  Share share;
  for (const Member& member : members) {
    if (meaningOf(*member.hypothesis) != meaningOf(corrected)) continue;
    share.prior += member.prior;
    share.chance += member.chance;
  }
  return share;
}

/// Whether the other corrections of its place speak against it. Edits that all meet a specification
/// are each right, and so is one that the author has agreed to. No answer can choose among the
/// premises for an assertion, since they all leave the model as it is.
bool hasRivals(const Hypothesis& corrected, std::size_t answers) {
  const Evidence& evidence = corrected.evidence;
  const bool isShortPremise = corrected.mistake == Mistake::Assertion &&
                              evidence.has(Feature::Length) &&
                              evidence[Feature::Length] <= tuning::kLongestPremise;
  return !corrected.isConfirmed && !evidence.has(Feature::Specified) &&
         !(answers > 0 && isShortPremise);
}

double logOdds(double share) {
  const double bounded = std::clamp(share, 0.01, 0.99);
  return std::log(bounded / (1 - bounded));
}

/// How far its score was ahead, before the answers, of any correction that means something else and
/// of a mistake that no hypothesis describes.
double leadOf(const Hypothesis& corrected, std::span<const Member> members, double unexplained) {
  double own = 0;
  double rival = unexplained;
  for (const Member& member : members) {
    double& best = meaningOf(*member.hypothesis) == meaningOf(corrected) ? own : rival;
    if (member.hypothesis->correction) best = std::max(best, member.prior);
  }
  return std::min(std::log(own / rival), tuning::kLongestLead);
}

/// Only the guess from the text overstates. What the answers add to it counts in full.
double gainOf(Share share) { return logOdds(share.chance) - logOdds(share.prior); }

double scoreOfPlace(const Calibration& by, const RankedPlace& place, double size) {
  return by.bias + by.place * logOdds(place.prior) + by.size * size;
}

double chanceOf(double score) {
  return std::min(1 / (1 + std::exp(-score)), tuning::kMostConfidence);
}

double meritOf(const RankedPlace& place, std::span<const Member> members, double unexplained,
               double size, std::size_t answers) {
  const Calibration& by = kOfCorrection;
  const Hypothesis& corrected = *place.corrected;
  const Evidence& evidence = corrected.evidence;
  const bool competes = hasRivals(corrected, answers);
  const Share own =
      competes ? shareOfMeaning(corrected, members) : Share{place.prior, place.confidence};
  double score =
      scoreOfPlace(by, place, size) + by.borrowed * evidence[Feature::Borrowed] +
      by.lead * (competes ? leadOf(corrected, members, unexplained) : tuning::kLongestLead);
  double gain = gainOf(own);
  if (lacksConstraint(corrected.mistake)) score += by.addition;
  if (!corrected.isConfirmed) {
    score += by.loss * lossOf(corrected) + by.counts * evidence[Feature::Counts];
    // There are endless additions, so one is no likelier for having outlasted a few others.
    if (lacksConstraint(corrected.mistake)) gain = std::min(gain, 0.0);
    if (lacksConstraint(corrected.mistake) && evidence.has(Feature::Length) &&
        needsConsent(corrected))
      gain -= tuning::kDoubtPerAnswer * static_cast<double>(answers);
  }
  return std::min({chanceOf(score + gain), place.confidence, 3 * own.chance});
}

/// Returns the share of the first of `unexplained`, before the answers.
double shareOut(std::vector<Member>& members, std::span<const Evidence> unexplained,
                const Signals& signals) {
  const auto oddsOf = [&](const Evidence& evidence) {
    const double score = signals.weigh(evidence);
    return Share{std::exp(score - evidence[Feature::Answers]), std::exp(score)};
  };
  Share total;
  const auto count = [&](Share odds) {
    total.prior += odds.prior;
    total.chance += odds.chance;
  };
  for (const Evidence& evidence : unexplained) count(oddsOf(evidence));
  for (const Member& member : members) count(oddsOf(member.evidence));
  for (Member& member : members) {
    const Share odds = oddsOf(member.evidence);
    member.prior = odds.prior / total.prior;
    member.chance = odds.chance / total.chance;
  }
  return oddsOf(unexplained.front()).prior / total.prior;
}

}  // namespace

bool RankedPlace::isConvincing() const { return merit >= tuning::kConvincing; }

bool RankedPlace::isCredible() const { return merit >= tuning::kCredible; }

const Hypothesis& RankedPlace::shown() const {
  return isCredible() ? *corrected : *members.front().hypothesis;
}

Ranking rank(const std::deque<Hypothesis>& hypotheses, std::span<const Evidence> unexplained,
             const Signals& signals, std::size_t answers) {
  std::vector<Member> members;
  for (const Hypothesis& hypothesis : hypotheses)
    members.push_back({&hypothesis, hypothesis.evidence});
  compareCorrections(members, signals);
  const double ofNone = shareOut(members, unexplained, signals);

  Ranking ranking{placesOf(members)};
  addUpGroups(ranking.places);
  ranking.places.resize(std::min(ranking.places.size(), tuning::kLongestRanking));
  if (ranking.places.empty()) return ranking;
  // What answers have singled out is no longer a coincidence of a long text.
  const double size =
      std::max(unexplained.front()[Feature::Size], 0.0F) / static_cast<double>(1 + answers);
  const RankedPlace& first = ranking.places.front();
  const double confidence =
      chanceOf(scoreOfPlace(kOfPlace, first, size) + gainOf({first.prior, first.confidence}));
  const double factor = std::min(1.0, confidence / first.confidence);
  for (RankedPlace& place : ranking.places) {
    if (place.corrected != nullptr) place.merit = meritOf(place, members, ofNone, size, answers);
    place.confidence *= factor;
  }
  return ranking;
}

}  // namespace assay
