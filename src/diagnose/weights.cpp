// What each feature counts for. The score of a hypothesis is the sum of its features, each times its
// fitted weight, and hypotheses share the confidence in proportion to the exponentials of their
// scores. `python3 -m bench fit` sets the last column from mistakes whose correction is known. It
// draws each weight towards its prior, which is a judgement and not a measurement.

#include "diagnose/evidence.hpp"

namespace assay {

std::span<const Weight> weights() {
  using F = Feature;
  using enum Signal;
  // clang-format off
  static constexpr std::array<Weight, kFeatureCount> kWeights{{
    // Kinds with a correction
    {F::Slip, "slip", Always, 5.5, 5.50},  // one small edit of something written
    {F::Deletion, "deletion", Always, 3.5, 3.50},  // dropping or narrowing a statement that leaves no instance
    {F::Guard, "guard", Always, 6.0, 6.00},
    {F::Frame, "frame", Always, 6.0, 6.00},
    {F::Update, "update", Always, 5.0, 5.00},
    {F::Initial, "initial", Always, 6.0, 6.00},
    {F::Condition, "condition", Always, 4.5, 4.50},  // a statement in a predicate that is no action
    {F::Fact, "fact", Always, 6.0, 6.00},
    {F::Fairness, "fairness", Always, 7.0, 7.00},
    {F::Stutter, "stutter", Always, 6.0, 6.00},
    {F::Declaration, "declaration", Always, 4.5, 4.50},
    {F::Scope, "scope", Always, 8.0, 8.00},
    {F::Assertion, "assertion", Always, 3.5, 3.50},  // a premise for it, or an edit of it

    // Kinds without one
    {F::OpenExpression, "open_expression", Always, -1.5, -1.50},
    {F::OpenStatement, "open_statement", Always, -1.0, -1.00},
    {F::OpenFact, "open_fact", Always, 1.0, 1.00},
    {F::OpenDeclaration, "open_declaration", Always, -1.0, -1.00},
    {F::OpenAssertion, "open_assertion", Always, -1.0, -1.00},
    {F::Rivals, "rivals", Always, -0.7, -0.70},  // the logarithm of how many there are of the kind

    // Whether anyone would write the correction
    {F::Surprise, "surprise", Always, -2.0, -2.00},  // of a slip, about 1 for each token
    {F::Choices, "choices", Always, -0.4, -0.40},  // the bits that it takes to choose a name; among many, some pass by chance
    {F::Odder, "odder", Oddity, -1.0, -1.00},  // how much odder the text becomes
    {F::Echoes, "echoes", Always, 0.7, 0.70},  // the new expression is written elsewhere too
    {F::Silences, "silences", Always, -0.5, -0.50},  // the old one is
    {F::Length, "length", Always, -0.5, -0.50},  // of an added formula, about 1 for each name
    {F::Borrowed, "borrowed", Always, 0.5, 0.50},  // it is adapted from the author's own text
    {F::Restates, "restates", Always, -1.0, -1.00},  // it reads like the assertion
    {F::Declarable, "declarable", Always, -1.5, -1.50},  // it is a multiplicity that the declaration could say
    {F::Freezes, "freezes", Always, -3.0, -3.00},  // a fact about what the actions change

    // What it costs; see `SideEffects`
    {F::LostInstances, "lost_instances", Scenarios, -2.0, -2.00},
    {F::LostFirings, "lost_firings", Scenarios, -3.0, -3.00},
    {F::LostFreedom, "lost_freedom", Scenarios, -0.5, -0.50},  // the same two, where the model had left the matter open
    {F::Widens, "widens", Scenarios, -1.0, -1.00},
    {F::Lost, "lost", Scenarios, -2.5, -2.50},
    {F::Narrowed, "narrowed", Scenarios, -0.7, -0.70},
    {F::Revived, "revived", Scenarios, 0.8, 0.80},
    {F::Trivial, "trivial", Scenarios, -2.0, -2.00},
    {F::Unproved, "unproved", Always, -0.5, -0.50},  // it has only outlasted its budget
    {F::Supersedes, "supersedes", Idle, -2.0, -2.00},  // the new fact makes a written statement redundant

    // What speaks against the place
    {F::Cause, "cause", Cause, 1.5, 1.50},  // the share of the failure that another value here removes
    {F::Specified, "specified", Specified, 5.0, 5.00},  // the assertion equates the definition with something else
    {F::Idle, "idle", Idle, 2.0, 2.00},  // the statement rules out nothing that the others allow
    {F::Oddity, "oddity", Oddity, 0.5, 0.50},  // the text is legal but seldom meant
    {F::Progress, "progress", Progress, 2.0, 2.00},  // one edit removes some counterexamples and keeps the good instances
    {F::Topic, "topic", Topic, 1.0, 1.00},  // it speaks of the relations that the assertion does
    {F::Difference, "difference", Difference, 0.5, 0.50},  // FLACK's score, as a share of the highest
    {F::Compound, "compound", Always, -0.5, -0.50},  // it only combines other formulas
    {F::InConflict, "in_conflict", Cause, 1.0, 1.00},
    {F::Unwritten, "unwritten", Always, 2.0, 2.00},  // the action or initial condition leaves a relation free
    {F::Unguarded, "unguarded", Always, 1.0, 1.00},  // the action has no guard, and others do
    {F::Unfinished, "unfinished", Idle, 1.5, 1.50},  // the predicate is empty or ignores a parameter
    {F::Unused, "unused", Always, 1.0, 1.00},  // there is a predicate for it that nothing calls
    {F::Undiscussed, "undiscussed", Topic, 1.0, 1.00},  // no fact speaks of a relation in which the pairs differ
    {F::Contradictory, "contradictory", Always, 5.0, 5.00},  // no instance can satisfy the assertion, whatever the facts say

    // What the place is for
    {F::Question, "question", Always, -2.5, -2.50},  // it is what a `run` asks for
    {F::Conclusion, "conclusion", Always, -1.5, -1.50},  // the assertion concludes it
    {F::Invariant, "invariant", Always, -1.0, -1.00},  // the assertion both assumes and concludes it
    {F::Shared, "shared", Always, -0.5, -0.50},  // other actions call it
    {F::Dynamic, "dynamic", Always, -1.0, -1.00},  // a fact, where the counterexample is a matter of actions
  }};
  // clang-format on
  return kWeights;
}

}  // namespace assay
