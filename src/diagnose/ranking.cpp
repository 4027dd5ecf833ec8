// The whole rule by which evidence becomes a ranking. A place collects points:
//
//   4          an assertion says what its definition should mean, and it can be the cause
//   about 4    one small edit here makes every command pass: less for an unlikelier slip, and
//              divided by whatever else the edit forbids
//   up to 2    another value here would remove the failures, or a share of them
//   1.5        it has no effect as written, so it is not what its author meant
//   up to 1.75 where no edit passes: an edit mends a part, or the text is odd
//   up to 0.75 between near equals: it speaks of what the assertion speaks of, and it sees the
//              difference between counterexample and nearest instance
//
// So a specified definition comes before a harmless fix elsewhere, which comes before an idle
// statement, which comes before "a constraint is missing", which comes before a bare cause.
#include "diagnose/ranking.hpp"

#include <algorithm>
#include <cmath>

namespace assay {
namespace {

constexpr double kSpecified = 4;
constexpr double kFix = 4;
constexpr double kPerGain = 0.2;
constexpr double kSlightHarm = 0.25;
constexpr double kGraveHarm = 2;
constexpr double kCause = 2;
constexpr double kIdle = 1.5;
constexpr double kPerDegreeOfOddity = 0.25;
constexpr double kGoodPart = 0.25;
constexpr double kInConflict = 1;
constexpr double kTopic = 0.5;
constexpr double kDifference = 0.25;

// Surprise is in the unit of `Mutation::cost`, where changing one token costs about ten.
constexpr double kSurprisePerOddity = 4;
constexpr double kSurprisePerBit = 2;
constexpr double kSurpriseOfOtherKindOfName = 3;
constexpr double kReliefForJoinStep = 6;
constexpr double kReliefForMisspelling = 5;
constexpr double kSurpriseOfTwoCopies = 6;
constexpr double kSurpriseOfOtherQuestion = 15;
constexpr double kSurpriseOfDeclaration = 20;
constexpr double kIncredible = 70;

/// One function for another whose name begins alike, as `lt` for `lte` or `next` for `nexts`.
bool isMisspelling(const Mutation& mutation) {
  const Function* written = mutation.site->node->function;
  const Function* meant = mutation.replacements.front().with->function;
  return written != nullptr && meant != nullptr &&
         (written->name.starts_with(meant->name) || meant->name.starts_with(written->name));
}

/// For a change after which every command passes: how well it would do as the intended text.
double pointsFor(const SideEffects& effects, double surprise) {
  const double likelihood = std::max(1 - surprise / kIncredible, 0.0);
  const double gain = kPerGain * (std::min(effects.revived, 2U) + effects.kept);
  // Text that can never apply is surely not intended; less freedom for the data well may be. An
  // edit that revives as much as it loses has only given up what the fault had made possible.
  const double perLoss = effects.revived >= effects.lost ? kSlightHarm : kGraveHarm;
  const double harm =
      perLoss * effects.lost + kSlightHarm * (effects.narrowed + (effects.trivial ? 2 : 0));
  return (kFix * likelihood + gain) / (1 + harm);
}

Bearing meanOf(const std::vector<Bearing>& bearings) {
  const auto count = static_cast<double>(bearings.size());
  Bearing mean;
  for (const Bearing& bearing : bearings) {
    mean.cause += bearing.cause / count;
    mean.progress += bearing.progress / count;
    mean.topic += bearing.topic / count;
    mean.difference += bearing.difference / count;
  }
  return mean;
}

}  // namespace

double surpriseOf(const Mutation& mutation, std::size_t alternatives, int odder) {
  double surprise = mutation.cost + kSurprisePerOddity * odder;
  // One step too many in a join is a slip of one token, however much its removal changes.
  if (mutation.kind == MutationKind::Deletion && mutation.site->node->op == Op::Join)
    surprise -= kReliefForJoinStep;
  // Changing what a `run` asks for changes the question rather than the answer.
  if (mutation.site->paragraph->kind == ParagraphKind::Command)
    surprise += kSurpriseOfOtherQuestion;
  if (mutation.kind == MutationKind::Name && isMisspelling(mutation)) {
    surprise -= kReliefForMisspelling;
  } else if (mutation.kind == MutationKind::Name) {
    // Among many names, some will pass by chance.
    surprise += kSurprisePerBit * std::log2(static_cast<double>(alternatives));
    if (mutation.site->node->op != mutation.replacements.front().with->op) {
      surprise += kSurpriseOfOtherKindOfName;
    }
  }
  return surprise;
}

double surpriseOfRepeating(std::size_t copies) {
  // Two may be alike by chance, but many were pasted or generated, the slip included.
  return kSurpriseOfTwoCopies / static_cast<double>(copies - 1);
}

const Remedy* bestRemedy(const Evidence& evidence) {
  const auto best = std::ranges::max_element(evidence.remedies, {}, [](const Remedy& remedy) {
    return pointsFor(remedy.effects, remedy.surprise);
  });
  return best == evidence.remedies.end() ? nullptr : &*best;
}

double scoreOf(const Evidence& evidence, const Signals& signals,
               std::optional<std::size_t> failure) {
  const auto points = [&](Signal signal, double value) { return signals.on(signal) ? value : 0; };
  const Remedy* remedy = bestRemedy(evidence);
  const Bearing bearing = failure ? evidence.bearings[*failure] : meanOf(evidence.bearings);
  const double cause = remedy != nullptr ? 1 : bearing.cause;

  double score = points(Signal::Cause, kCause * cause);
  if (evidence.specified && cause > 0) score += kSpecified;
  if (evidence.idle) score += kIdle;
  if (remedy != nullptr) {
    score += pointsFor(remedy->effects, remedy->surprise);
  } else {
    score += bearing.progress;
    score += points(Signal::Oddity, kPerDegreeOfOddity * evidence.oddity.degree * cause);
  }
  // A compound formula has these two only on loan from its parts.
  if (remedy != nullptr || isElementary(*evidence.place)) {
    score += points(Signal::Topic, kTopic * bearing.topic);
    score += points(Signal::Difference, kDifference * bearing.difference);
  }
  return score;
}

double scoreOfDeclaration(const SideEffects& effects, bool inConflict) {
  // As one end of a conflict it bears on the failure as directly as any statement does.
  return kCause + pointsFor(effects, kSurpriseOfDeclaration) + kDifference +
         (inConflict ? kInConflict : 0);
}

double scoreOfOmission(std::span<const Evidence> evidence) {
  // Where an edit mends a good part, there are several faults rather than an omission.
  const bool mendable = std::ranges::any_of(evidence, [](const Evidence& place) {
    return std::ranges::max(place.bearings, {}, &Bearing::progress).progress >= kGoodPart;
  });
  return mendable ? kCause / 2 : kCause + kIdle;
}

}  // namespace assay
