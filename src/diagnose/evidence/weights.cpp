// What each feature counts for. The score of a hypothesis is the sum of its features, each times
// its fitted weight, and hypotheses share the confidence in proportion to the exponentials of their
// scores. `python3 -m bench fit` sets the last column from mistakes whose correction is known. It
// draws each weight towards its prior, which is a judgement and not a measurement.

#include "diagnose/evidence/evidence.hpp"

namespace assay {

std::span<const Weight> weights() {
  using F = Feature;
  using enum Signal;
  // clang-format off
  static constexpr std::array<Weight, kFeatureCount> kWeights{{
    // Kinds with a correction
    {F::Slip, "slip", Always, 4.5, 4.47},  // one small edit of something written
    {F::Deletion, "deletion", Always, 3.5, 2.86},  // dropping or narrowing a statement that leaves no instance
    {F::Guard, "guard", Always, 6.0, 5.93},
    {F::Frame, "frame", Always, 6.0, 6.46},
    {F::Update, "update", Always, 5.0, 5.05},
    {F::Initial, "initial", Always, 6.3, 5.74},
    {F::Condition, "condition", Always, 4.0, 3.92},  // a statement in a predicate that is no action
    {F::Fact, "fact", Always, 6.0, 5.80},
    {F::Uncalled, "uncalled", Always, 7.0, 6.62},  // a fact that only calls what nothing did
    {F::Fairness, "fairness", Always, 7.0, 7.41},
    {F::Step, "step", Always, 6.0, 5.85},  // one more kind of step: a stutter, or an action that no fact lists
    {F::Declaration, "declaration", Always, 2.0, 2.02},
    {F::Multiplicity, "multiplicity", Always, 4.5, 3.91},  // the usual ones: how many values a field has, or `abstract`
    {F::Loosening, "loosening", Always, 6.5, 5.98},  // a declaration that leaves no instance
    {F::Plural, "plural", Always, 5.0, 4.89},  // a `one sig` of which there should be several
    {F::Scope, "scope", Always, 8.5, 8.58},
    {F::Assertion, "assertion", Always, 3.5, 3.80},  // a premise for it, or an edit of it
    {F::Trap, "trap", Always, 9.0, 7.42},  // the cure of a warning, or the fact that one shows to be missing

    // Kinds without one
    {F::OpenExpression, "open_expression", Always, -1.0, -0.31},
    {F::OpenConflict, "open_conflict", Cause, 1.5, 2.55},  // and the expression is part of a conflict
    {F::OpenStatement, "open_statement", Always, 0.5, 0.95},
    {F::OpenFact, "open_fact", Always, 2.5, 2.86},
    {F::OpenDeclaration, "open_declaration", Always, -1.0, -1.02},
    {F::OpenAssertion, "open_assertion", Always, 0.0, 1.03},

    // That none of them is right
    {F::Unexplained, "unexplained", Always, 0.0, 1.19},
    {F::Size, "size", Always, 1.0, 0.86},  // the logarithm of how many places there are, over 20
    {F::Unsearched, "unsearched", Always, -4.0, -4.02},  // a budget kept some corrections from being tried
    {F::Outlook, "outlook", Always, 0.7, 0.49},  // the logarithm of the odds that those had beforehand
    {F::Hurried, "hurried", Always, 1.0, 0.59},  // the clock ended the search; its value is a score

    // Whether anyone would write the correction
    {F::Surprise, "surprise", Always, -1.5, -0.21},  // of a slip, about 1 for each token
    {F::Large, "large", Always, -1.5, -1.39},  // it changes several tokens, and no specification guides it
    {F::Closure, "closure", Always, 1.3, 1.09},  // the classic slips: a closure forgotten or mistaken
    {F::Direction, "direction", Always, 0.7, 0.51},  // the direction of a join or of arguments
    {F::Override, "override", Always, 2.0, 1.66},  // `+` for `++`
    {F::Universal, "universal", Always, 1.7, 1.88},  // `some` for `all`
    {F::Precedence, "precedence", Always, 1.5, 1.66},  // parentheses
    {F::OffByOne, "off_by_one", Always, 1.2, 0.65},  // a number, or `<` for `<=`
    {F::Classic, "classic", Always, 1.0, 0.84},  // another slip that people are known to make
    {F::Undoes, "undoes", Always, -2.0, -1.67},  // it spoils what is seldom written by accident, such as a closure
    {F::Voids, "voids", Scenarios, -3.0, -3.01},  // it makes a formula true of anything, or false
    {F::Deletes, "deletes", Scenarios, -1.5, -1.17},  // it resolves a conflict by leaving its statement without effect
    {F::Empties, "empties", Scenarios, -2.0, -1.96},  // it does so only where something that the statement names is empty
    {F::Copies, "copies", Always, -0.5, -0.97},  // the same slip in each copy of some text
    {F::Growth, "growth", Always, -0.7, -0.88},  // the logarithm of how much a scope grows
    {F::Inexact, "inexact", Always, -4.0, -4.00},  // it drops an `exactly`, which most conflicts yield to
    {F::RunnerUp, "runner_up", Always, -1.0, -1.68},  // the logarithm of its rank among the corrections of one place, where many pass by chance
    {F::Choices, "choices", Always, -0.4, -0.30},  // the bits that it takes to choose a name; among many, some pass by chance
    {F::Haystack, "haystack", Always, -0.5, -1.03},  // as `size`, for a correction: a long model has more that pass by chance
    {F::Odder, "odder", Oddity, -1.0, -1.49},  // how much odder the text becomes
    {F::Length, "length", Always, -0.5, -0.35},  // of an added formula, about 1 for each name
    {F::Counts, "counts", Always, -0.3, -0.88},  // it only says that there is one, or another number
    {F::Borrowed, "borrowed", Always, 1.0, 1.38},  // it is adapted from the author's own text
    {F::Usual, "usual", Always, 1.5, 1.45},  // it has the form of a usual rule, such as acyclic or a unique key
    {F::Restates, "restates", Always, -1.0, -0.91},  // it reads like the assertion
    {F::Declarable, "declarable", Always, -2.0, -2.03},  // a multiplicity in the declaration could say it
    {F::Freezes, "freezes", Always, -3.0, -2.55},  // a fact about what the actions change

    // What it costs; see `SideEffects`
    {F::Loss, "loss", Scenarios, -1.5, -1.72},  // the root of the share of good behaviours lost
    {F::SlipLoss, "slip_loss", Scenarios, -1.0, -0.63},  // the same for a slip, which may have spoilt them
    {F::StrictLoss, "strict_loss", Scenarios, -1.0, -0.58},  // and once more if the slip only let too much through
    {F::LostFreedom, "lost_freedom", Scenarios, -0.5, -0.59},  // the same, where the model had left the matter open
    {F::Excess, "excess", Scenarios, -2.0, -2.00},  // how much more it loses than another correction of the same place
    {F::Cripples, "cripples", Scenarios, -1.0, -1.36},  // what it adds rules out nearly all of them
    {F::Widens, "widens", Scenarios, -1.0, 0.27},
    {F::Lost, "lost", Scenarios, -2.5, -2.15},
    {F::Narrowed, "narrowed", Scenarios, -0.7, -0.60},
    {F::Revived, "revived", Scenarios, 0.8, 0.75},
    {F::Trivial, "trivial", Scenarios, -2.0, -0.97},
    {F::Reworded, "reworded", Idle, -2.5, -1.41},  // it says what a written statement would after one edit

    // What speaks against the place
    {F::Cause, "cause", Cause, 1.0, 0.35},  // the share of the failure that another value here removes
    {F::Specified, "specified", Specified, 5.0, 6.25},  // the assertion equates the definition with something else
    {F::Idle, "idle", Idle, 2.0, 1.44},  // the statement rules out nothing that the others allow
    {F::Oddity, "oddity", Oddity, 1.0, 0.71},  // the text is legal but seldom meant
    {F::OddClaim, "odd_claim", Oddity, 1.7, 0.42},  // the same for an assertion
    {F::Warned, "warned", Oddity, 1.5, 1.00},  // it has a warning
    {F::Warnings, "warnings", Oddity, -1.0, -1.47},  // for a trap, the logarithm of how many warnings the model has
    {F::Changed, "changed", Always, 3.0, 3.00},  // it was edited since the command last passed, and that edit broke it
    {F::Topic, "topic", Topic, 0.7, -0.06},  // it speaks of the relations that the assertion does
    {F::Difference, "difference", Difference, 0.3, 0.09},  // FLACK's score, as a share of the highest
    {F::Compound, "compound", Always, -1.0, -1.12},  // it only combines other formulas
    {F::InConflict, "in_conflict", Cause, 1.0, 0.06},
    {F::Unwritten, "unwritten", Always, 2.0, 1.86},  // the action or initial condition leaves a relation free
    {F::Unfinished, "unfinished", Idle, 1.5, 1.63},  // the predicate is empty or ignores a parameter
    {F::Unused, "unused", Always, 1.0, 0.80},  // there is a predicate for it that nothing calls
    {F::Contradictory, "contradictory", Always, 4.0, 3.54},  // no instance can satisfy the assertion, whatever the facts say
    {F::Opposed, "opposed", Always, 3.5, 3.07},  // a `run` asks for what violates the assertion
    {F::Guessed, "guessed", Always, 4.0, 4.00},  // the author says that the assertion or the `run` is only a guess
    {F::Answers, "answers", Always, 1.0, 1.00},  // the logarithm of the chance that the author answers as they did

    // What the place is for
    {F::Question, "question", Always, -2.5, -2.61},  // it is what a `run` asks for
    {F::Conclusion, "conclusion", Always, -1.5, -1.19},  // the assertion concludes it
    {F::WeakensConclusion, "weakens_conclusion", Always, -1.0, -0.85},  // and the correction makes it easier to satisfy
    {F::WeakensAssertion, "weakens_assertion", Scenarios, -3.0, -2.45},  // the assertion calls what is edited, and would hold even with the facts as they were
    {F::Invariant, "invariant", Always, -1.0, -0.66},  // the assertion both assumes and concludes it
    {F::Dynamic, "dynamic", Always, -1.0, -0.65},  // a fact, where the counterexample is a matter of actions
  }};
  // clang-format on
  return kWeights;
}

// clang-format off
const Calibration kOfPlace{0.27, 0.49, -0.50, 0.00, 0.00, 0.00, 0.00, 0.00};
const Calibration kOfCorrection{-0.63, 0.39, -0.51, 0.26, 0.66, -0.88, -0.82, 0.86};
// clang-format on

}  // namespace assay
