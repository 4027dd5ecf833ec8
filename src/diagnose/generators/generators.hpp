#pragma once

#include "diagnose/judge/judge.hpp"

// One file of this folder for each kind of mistake. Each proposes to the judge that it is given,
// and knows nothing of the others, or of when it runs.

namespace assay {

/// A guard, a frame condition, an update, an initial value or another statement that a predicate
/// lacks.
void proposeStatements(Judge& judge);
/// The same frame condition, in all the actions that lack it.
void proposeFrames(Judge& judge);
/// A missing fact, or an initial value that belongs in one.
void proposeFacts(Judge& judge);
/// A fact that calls the rules or actions that nothing calls.
void proposeCalls(Judge& judge);
void proposeFairness(Judge& judge);
/// One more way in the choice among the actions.
void proposeSteps(Judge& judge);
/// A premise for a statement that leaves no instance. Dropping one is among the slips.
void proposeNarrowing(Judge& judge);
void proposeDeclarations(Judge& judge);
/// Too few atoms, steps or bits.
void proposeScopes(Judge& judge);
void proposeWeakerAssertion(Judge& judge);
/// Undoing the changes that made the commands fail.
void proposeReversal(Judge& judge);
/// What a warning says to write instead.
void proposeCures(Judge& judge);

/// The hypotheses that name a place and no correction. They ask nothing of the solver.
void suspectExpressions(Judge& judge);
void suspectStatements(Judge& judge);
void suspectFacts(Judge& judge);
void suspectDeclarations(Judge& judge);
void suspectAssertion(Judge& judge);

/// A hypothesis about the expression of a candidate, with the candidate's evidence.
Hypothesis blame(const Judge& judge, const Candidate& candidate);

/// That a fact about the relations is missing, with the evidence that any such fact has.
Hypothesis lackOfFact(const Judge& judge, RelationSet relations);

}  // namespace assay
