#pragma once

#include <cstddef>

/// The numbers that decide what is tried, believed and offered. The weights of the features are in
/// weights.cpp, and the limits on work in query/budgets.hpp. Scores are logarithms of odds.
namespace assay::tuning {

// What is tried.

/// A hypothesis that starts this far behind the best is not tried; its side effects seldom help it.
constexpr double kRivalMargin = 2.5;
/// A slip gets further, since an addition that leads may turn out only to make up for it.
constexpr double kSlipMargin = 5;
/// A correction that loses this share of the good behaviours mostly passes, and is seldom meant.
constexpr double kCripplingLoss = 0.88;
/// How many corrections of one place, or of one form, are enough to choose from.
constexpr unsigned kEnoughPassing = 3;
/// How many instances a formula is judged by without the solver; more seldom change the verdict.
constexpr std::size_t kFewSamples = 8;
/// How many of the likeliest statements, checks or warnings get a question to the solver each.
constexpr std::size_t kFewPlaces = 4;
/// How many predicates, rules or copies of a text one correction is sought among.
constexpr std::size_t kManyPlaces = 12;

// What is believed.

/// The chance of an answer, or of a proof, that contradicts the right correction.
constexpr double kWrongAnswer = 0.01;
/// Beyond this, a correction is no likelier to be good for being further ahead of the next.
constexpr double kLongestLead = 3;
/// However many answers agree, a mistake may be of a kind that nothing here foresees.
constexpr double kMostConfidence = 0.97;
/// The chance that an unknown correction turns the answer, at a place that could turn it: by
/// forbidding a scenario that is about that place or about another, by allowing it, or by allowing
/// it where the text was too strong.
constexpr double kForbiddenThere = 0.35;
constexpr double kForbiddenElsewhere = 0.08;
constexpr double kAllowedByChange = 0.35;
constexpr double kAllowedByWeakening = 0.75;
/// The same for a mistake at an unknown place.
constexpr double kTurnedByAnything = 0.15;
/// What each answer takes from the score of a new rule that none of them has agreed to.
constexpr double kDoubtPerAnswer = 0.4;

// What is asked.

/// No question is asked once the first correction has this chance of being good.
constexpr double kSure = 0.9;
/// Nor one about other places, once the first has this confidence.
constexpr double kKnownPlace = 0.85;
/// Nor one that is expected to tell less, in bits.
constexpr double kLeastInformation = 0.12;
/// A scenario cannot be judged at a glance if it has more characters than this, more twists of
/// logic, or more names when each twist counts as two.
constexpr std::size_t kLongestScenario = 220;
constexpr unsigned kMostTwists = 3;
constexpr unsigned kMostToTakeIn = 11;
/// A question about the leading correction costs less than another, since it is due in any case.
constexpr double kEffortOfLeader = 0.7;
/// Whatever the ranking says, an assertion that no answer has cleared is doubted this much.
constexpr double kDoubtOfAssertion = 0.15;
/// How many of the likeliest hypotheses a question is chosen for.
constexpr std::size_t kRivalsAskedAbout = 24;

// What is offered.

/// No fix is better than an absurd one. Below this chance, as many fixes go astray as are good.
constexpr double kConvincing = 0.5;
/// A correction with less is not even shown as something to try, or as an alternative.
constexpr double kCredible = 0.25;
/// A premise of more names than this is a guess, even once the assertion is known to be wrong.
constexpr float kLongestPremise = 5;
/// From this confidence on, a place is taken for the cause.
constexpr double kLikelyPlace = 0.5;
/// How many separate mistakes are looked for.
constexpr std::size_t kMostMistakes = 3;
/// Beyond this a ranking tells nobody anything.
constexpr std::size_t kLongestRanking = 500;
/// How many suspects of a ranking are explained with concrete values.
constexpr std::size_t kExplainedSuspects = 5;

}  // namespace assay::tuning
