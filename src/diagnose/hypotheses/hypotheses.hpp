#pragma once

#include <map>
#include <string>
#include <vector>

#include "diagnose/hypotheses/oddity.hpp"
#include "diagnose/search.hpp"

// One file of this folder for each kind of mistake. Each adds to `MistakeSearch::hypotheses`.

namespace assay {

/// A guard, a frame condition, an update, an initial value or another statement that a predicate
/// lacks.
void proposeStatements(MistakeSearch& search);
/// A missing fact, or an initial value that belongs in one.
void proposeFacts(MistakeSearch& search);
/// A fact that calls the rules or actions that nothing calls.
void proposeCalls(MistakeSearch& search);
void proposeFairness(MistakeSearch& search);
void proposeStutter(MistakeSearch& search);
/// A premise for a statement that leaves no instance. Dropping one is among the slips.
void proposeNarrowing(MistakeSearch& search);
void proposeDeclarations(MistakeSearch& search);
/// Too few atoms, steps or bits.
void proposeScopes(MistakeSearch& search);
void proposeWeakerAssertion(MistakeSearch& search);

/// Finds the changes since the commands last passed that make them fail, and undoes those.
void proposeReversal(MistakeSearch& search);

/// What a warning says to write instead.
void proposeCures(MistakeSearch& search);
/// Gives each warning about an expression to the smallest lead around it.
void markWarnedLeads(MistakeSearch& search);
/// See `MistakeSearch::opposingRun`.
const Command* findOpposingRun(MistakeSearch& search);

/// Marks the additions that say what a declaration or a statement would after one edit, and the
/// facts that only go further.
void markRewordings(MistakeSearch& search);

/// The step from which no action can prevent the violation of a safety assertion, or `SIZE_MAX`.
std::size_t firstStepTooLate(MistakeSearch& search, Sample& sample, std::size_t command);
/// Clears the leads in actions that some counterexample takes only from that step on.
void excuseLateActions(MistakeSearch& search);

/// Marks the leads in statements that have no effect.
void findIdleStatements(MistakeSearch& search);

/// The hypotheses that name a place and no correction, and so ask nothing more of the solver.
std::vector<Hypothesis> openExpressions(MistakeSearch& search);
std::vector<Hypothesis> openStatements(MistakeSearch& search);
std::vector<Hypothesis> openFacts(MistakeSearch& search);
std::vector<Hypothesis> openDeclarations(MistakeSearch& search);
std::vector<Hypothesis> openAssertions(MistakeSearch& search);

/// The smallest, or null.
Lead* leadAround(MistakeSearch& search, Span span);

/// A hypothesis about the expression of a lead, with the lead's evidence.
Hypothesis blame(const MistakeSearch& search, const Lead& lead);

/// That a fact about the relations is missing, with the evidence that any such fact has.
Hypothesis lackOfFact(const MistakeSearch& search, RelationSet relations);

/// Whether it is a slip, and one of the smallest.
bool changesOneToken(const Hypothesis& hypothesis);

/// One small edit of something written.
class SlipSearch {
 public:
  explicit SlipSearch(MistakeSearch& search);

  /// In the definitions that the assertions specify. Returns whether one passes.
  bool trySpecified();
  void tryOthers();
  /// For when no one edit is enough; adds to the leads' evidence.
  void measureProgress();

 private:
  bool tryAt(bool specified, unsigned leastCost, unsigned mostCost, std::uint64_t work);
  std::vector<Hypothesis> slipsAt(const Lead& lead, unsigned mostCost);
  std::vector<Hypothesis> repeatedSlipsAt(const Lead& lead);
  void weighEchoes(const Mutation& mutation, Evidence& evidence);

  MistakeSearch& search_;
  OddityChange oddity_;
  /// The sites that read the same, and the texts whose copies have been edited together.
  std::map<std::string, std::vector<const Site*>> copies_;
  std::set<std::string> repeated_;
};

}  // namespace assay
