#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace assay {

/// What can be measured of a hypothesis. weights.cpp says what each means and what it counts for.
enum class Feature : std::uint8_t {
  // What kind of hypothesis it is, with a correction
  Slip,
  Deletion,
  Guard,
  Frame,
  Update,
  Initial,
  Condition,
  Fact,
  Uncalled,
  Fairness,
  Step,
  Declaration,
  Multiplicity,
  Loosening,
  Plural,
  Scope,
  Assertion,
  Trap,
  // and without one
  OpenExpression,
  OpenConflict,
  OpenStatement,
  OpenFact,
  OpenDeclaration,
  OpenAssertion,
  // That none of them is right
  Unexplained,
  Size,
  Unsearched,
  Outlook,
  Hurried,
  // Whether anyone would write the correction
  Surprise,
  Large,
  Closure,
  Direction,
  Override,
  Universal,
  Precedence,
  OffByOne,
  Classic,
  Undoes,
  Voids,
  Deletes,
  Empties,
  Copies,
  Growth,
  Inexact,
  RunnerUp,
  Choices,
  Haystack,
  Odder,
  Length,
  Counts,
  Borrowed,
  Usual,
  Restates,
  Declarable,
  Freezes,
  // What it costs
  Loss,
  SlipLoss,
  StrictLoss,
  LostFreedom,
  Excess,
  Cripples,
  Widens,
  Lost,
  Narrowed,
  Revived,
  Trivial,
  Reworded,
  // What speaks against the place
  Cause,
  Specified,
  Idle,
  Oddity,
  OddClaim,
  Warned,
  Warnings,
  Changed,
  Topic,
  Difference,
  Compound,
  InConflict,
  Unwritten,
  Unfinished,
  Unused,
  Contradictory,
  Opposed,
  Guessed,
  Answers,
  // What the place is for
  Question,
  Conclusion,
  WeakensConclusion,
  WeakensAssertion,
  Invariant,
  Dynamic,
};

constexpr std::size_t kFeatureCount = static_cast<std::size_t>(Feature::Dynamic) + 1;

/// The value of every feature for one hypothesis; most are 0.
class Evidence {
 public:
  float& operator[](Feature feature) { return values_[static_cast<std::size_t>(feature)]; }
  float operator[](Feature feature) const { return values_[static_cast<std::size_t>(feature)]; }
  void set(Feature feature, double value = 1) { (*this)[feature] = static_cast<float>(value); }
  [[nodiscard]] bool has(Feature feature) const { return (*this)[feature] > 0; }

 private:
  std::array<float, kFeatureCount> values_{};
};

/// The groups of features that `--without-signal` names.
enum class Signal : std::uint8_t {
  Cause,
  Specified,
  Edit,
  Scenarios,
  Oddity,
  Progress,  ///< no feature has it; the name is accepted for the sake of scripts
  Idle,
  Topic,
  Difference,
  Always,
};

struct Weight {
  Feature feature;
  std::string_view name;
  Signal signal;
  double prior;
  double fitted;
};

/// One for each feature.
std::span<const Weight> weights();

/// Corrects a share of the odds to the chance of being right, as a logistic function. Shares
/// overstate it, most of all in long models, where features that are weighed apart come together by
/// chance.
struct Calibration {
  double bias;
  /// For the logarithm of the odds of the place, and for the size of the model.
  double place;
  double size;
  /// For how far the score of a correction is ahead of any other's.
  double lead;
  /// For a correction that only adds, and for three of a correction's features.
  double addition;
  double loss;
  double counts;
  double borrowed;
};

/// That the first place is right, and that its correction is good.
extern const Calibration kOfPlace;
extern const Calibration kOfCorrection;

class Signals {
 public:
  /// All but those named. Throws `ModelError`, listing what exists, for an unknown name.
  explicit Signals(std::span<const std::string> without);

  [[nodiscard]] bool on(Signal signal) const { return !off_[static_cast<std::size_t>(signal)]; }

  /// The logarithm of the odds of a hypothesis against none of them being right.
  [[nodiscard]] double weigh(const Evidence& evidence) const;
  /// The same by the priors. Only these steer the search, so that what the weights are fitted on
  /// does not depend on the last fit.
  [[nodiscard]] double promiseOf(const Evidence& evidence) const;

 private:
  std::bitset<static_cast<std::size_t>(Signal::Always) + 1> off_;
};

}  // namespace assay
