// The whole rule by which evidence becomes a ranking. A place collects points:
//
//   4     an assertion says what its definition should mean, and it can be the cause
//   0-4.5 one small edit here makes every command pass: more for a likelier slip, and less for
//         whatever else the edit forbids; failing that, up to 1 for an edit that mends a part, and
//         up to 0.75 for odd text
//   0-2   another value here would remove the failures, or a share of them
//   1     it has no effect as written, so it is not what its author meant
//   0-0.75 between near equals: it speaks of what the assertion speaks of, and it sees the
//         difference between counterexample and nearest instance
//
// So a specified definition comes before a harmless fix elsewhere, which comes before an idle
// statement, which comes before "a constraint is missing", which comes before a bare cause.
#include "locate/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace assay {
namespace {

constexpr double kSpecified = 4;
constexpr double kAnyFix = 0.5;
constexpr double kBestFix = 4;
constexpr double kCause = 2;
constexpr double kIdle = 1;
constexpr double kPerDegreeOfOddity = 0.25;
constexpr double kGoodPart = 0.25;
constexpr double kTopic = 0.5;
constexpr double kDifference = 0.25;

// Surprise is in the unit of `Mutation::cost`, where changing one token costs about ten.
constexpr double kSurprisePerOddity = 4;
constexpr double kSurprisePerBit = 2;
constexpr double kSurpriseOfOtherKindOfName = 3;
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

/// From 0 to 1: how well a change that makes every command pass would do as the intended text.
double meritOf(const SideEffects& effects, double surprise) {
  const double gain = 0.05 * (std::min(effects.revived, 2U) + effects.kept);
  // Text that can never apply is surely not intended; less freedom for the data well may be.
  const double harm = 2.0 * effects.lost + (effects.trivial ? 0.5 : 0) + 0.25 * effects.narrowed;
  return std::max(0.8 - surprise / kIncredible + gain, 0.0) / (1 + harm);
}

double pointsFor(const SideEffects& effects, double surprise) {
  return kAnyFix + kBestFix * meritOf(effects, surprise);
}

}  // namespace

double surpriseOf(const Mutation& mutation, std::size_t alternatives, int odder) {
  double surprise = mutation.cost + kSurprisePerOddity * odder;
  // Changing what a `run` asks for changes the question rather than the answer.
  if (mutation.site->paragraph->kind == ParagraphKind::Command)
    surprise += kSurpriseOfOtherQuestion;
  if (mutation.kind == MutationKind::Name && !isMisspelling(mutation)) {
    // Among many names, some will pass by chance.
    surprise += kSurprisePerBit * std::log2(static_cast<double>(alternatives));
    if (mutation.site->node->op != mutation.replacements.front().with->op) {
      surprise += kSurpriseOfOtherKindOfName;
    }
  }
  return surprise;
}

const Remedy* bestRemedy(const Evidence& evidence) {
  const auto best = std::ranges::max_element(evidence.remedies, {}, [](const Remedy& remedy) {
    return meritOf(remedy.effects, remedy.surprise);
  });
  return best == evidence.remedies.end() ? nullptr : &*best;
}

double scoreOf(const Evidence& evidence, const Signals& signals,
               std::optional<std::size_t> failure) {
  const auto points = [&](Signal signal, double value) { return signals.on(signal) ? value : 0; };
  const Remedy* remedy = bestRemedy(evidence);
  const std::vector<double>& shares = evidence.cause;
  const double mean =
      std::accumulate(shares.begin(), shares.end(), 0.0) / static_cast<double>(shares.size());
  const double cause = remedy != nullptr ? 1 : failure ? shares[*failure] : mean;

  double score = points(Signal::Cause, kCause * cause);
  if (evidence.specified && cause > 0) score += kSpecified;
  if (evidence.idle) score += kIdle;
  if (remedy != nullptr) {
    score += pointsFor(remedy->effects, remedy->surprise);
  } else {
    score += evidence.progress;
    score += points(Signal::Oddity, kPerDegreeOfOddity * evidence.oddity.degree * cause);
  }
  // A compound formula has these two only on loan from its parts.
  if (remedy != nullptr || isElementary(*evidence.place)) {
    score += points(Signal::Topic, kTopic * evidence.topic);
    score += points(Signal::Difference, kDifference * evidence.difference);
  }
  return score;
}

double scoreOfDeclaration(const SideEffects& effects, bool inConflict) {
  // As one end of a conflict it bears on the failure as directly as any statement does.
  return kCause + pointsFor(effects, kSurpriseOfDeclaration) + kDifference +
         (inConflict ? kIdle : 0);
}

double scoreOfOmission(std::span<const Evidence> evidence) {
  // Where an edit mends a good part, there are several faults rather than an omission.
  const bool mendable = std::ranges::any_of(
      evidence, [](const Evidence& place) { return place.progress >= kGoodPart; });
  return mendable ? kIdle : kCause + kIdle;
}

}  // namespace assay
