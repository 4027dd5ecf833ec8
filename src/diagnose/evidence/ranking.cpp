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
  const bool inFacts = kind == SuspectKind::Missing &&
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
    return std::pair(each->hypothesis->isCorrected() && !isAbsurd(*each->hypothesis),
                     signals.promiseOf(own));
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
    place.confidence += member.chance;
    place.prior += member.prior;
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

/// Of the correction and of those that mean the same.
Share shareOfMeaning(const Hypothesis& corrected, std::span<const Member> members) {
  const auto meaningOf = [](const Hypothesis& each) {
    return each.sameAs != nullptr ? each.sameAs : &each;
  };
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

/// Only the guess from the text overstates. What the answers add to it counts in full.
double calibrated(const Calibration& by, Share place, Share correction, double size,
                  const Hypothesis* corrected) {
  double score = by.bias + by.place * logOdds(place.prior) +
                 by.correction * logOdds(correction.prior) + by.size * size;
  double ofAnswers = logOdds(correction.chance) - logOdds(correction.prior);
  if (corrected != nullptr && kindOf(corrected->mistake) == SuspectKind::Missing) {
    score += by.addition;
    // There are endless additions, so one is no likelier for having outlasted a few others.
    if (!corrected->isConfirmed) ofAnswers = std::min(ofAnswers, 0.0);
  }
  score += ofAnswers;
  if (corrected != nullptr && !corrected->isConfirmed) score += by.loss * lossOf(*corrected);
  return std::min(1 / (1 + std::exp(-score)), tuning::kMostConfidence);
}

void shareOut(std::vector<Member>& members, std::span<const Evidence> unexplained,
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
  shareOut(members, unexplained, signals);

  Ranking ranking{placesOf(members)};
  addUpGroups(ranking.places);
  ranking.places.resize(std::min(ranking.places.size(), tuning::kLongestRanking));
  if (ranking.places.empty()) return ranking;
  // What answers have singled out is no longer a coincidence of a long text.
  const double size =
      std::max(unexplained.front()[Feature::Size], 0.0F) / static_cast<double>(1 + answers);
  const auto shareAt = [](const RankedPlace& place) {
    return Share{place.prior, place.confidence};
  };
  const Share first = shareAt(ranking.places.front());
  const double factor =
      std::min(1.0, calibrated(kOfPlace, first, first, size, nullptr) / first.chance);
  for (RankedPlace& place : ranking.places) {
    if (const Hypothesis* corrected = place.corrected) {
      const Share own =
          hasRivals(*corrected, answers) ? shareOfMeaning(*corrected, members) : shareAt(place);
      place.merit = std::min({calibrated(kOfCorrection, shareAt(place), own, size, corrected),
                              place.confidence, 3 * own.chance});
    }
    place.confidence *= factor;
  }
  return ranking;
}

}  // namespace assay
