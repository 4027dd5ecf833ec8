#pragma once

#include <cstddef>
#include <cstdint>

#include "analyze/model_finder.hpp"

/// Every limit on the effort of a diagnosis. None is in seconds, so that a report is the same on
/// every run. Work is that of `Workbench::work`: one unit takes about as long as evaluating one
/// node.
namespace assay::budgets {

// Conflicts for one call of the solver.

/// A question whose answer only adds to the evidence, and may be left open.
constexpr Budget kGlance{500};
/// A question on which a warning depends.
constexpr Budget kWarning{2'000};
/// Whether a correction passes. Wrong ones fail early, so one that lasts is ranked, as unproved.
constexpr Budget kCorrection{1'000};
/// One more instance of something that is known to have some.
constexpr Budget kSample{2'000};
/// An instance that the faulty model lacks, which is as hard as the command itself.
constexpr Budget kRelaxation{4'000};
/// The same in another scope, where nothing learnt before helps.
constexpr Budget kOtherScope{10'000};
/// The pairs and the conflict are what the report shows, and so are worth more.
constexpr Budget kPair{20'000};
constexpr Budget kConflict{50'000};
/// Proving the fix that `locate` shows; `fix` takes as long as the proof needs.
constexpr Budget kProofWhileLocating{4'000};
/// Refuting a synthesized formula, whose counterexample guides the next round.
constexpr Budget kSynthesized{200'000};

// Work for one stage.

constexpr std::uint64_t kWarnings = 20'000'000;
/// In a large model one question can take many times that, and is then given up.
constexpr std::uint64_t kWarningsAtMost = 30'000'000;
/// The questions that leave facts out, in the first scope that they are asked in.
constexpr std::uint64_t kSurvey = 10'000'000;
/// Evaluating every comparison of counts in one instance.
constexpr std::uint64_t kMiscounts = 300'000;
/// One instance for a warning, with few atoms of a generous scope.
constexpr std::uint64_t kSmallExample = 6'000'000;
/// Showing, for a warning, that what no short trace does, no trace does.
constexpr std::uint64_t kProofForWarning = 1'000'000;
constexpr std::uint64_t kPairs = 6'000'000;
constexpr std::uint64_t kCauses = 20'000'000;
constexpr std::uint64_t kIdleStatements = 4'000'000;
constexpr std::uint64_t kGoodInstances = 8'000'000;
constexpr std::uint64_t kScenarios = 10'000'000;
/// For the side effects of one correction.
constexpr std::uint64_t kSideEffects = 4'000'000;
/// Once there is a correction, for rivals of each kind that are all but as likely. A hard model
/// gets so many times what finding that correction took, and a long one so much for each place.
constexpr std::uint64_t kRivals = 15'000'000;
constexpr std::uint64_t kRivalsPerFirst = 4;
constexpr std::uint64_t kRivalsPerPlace = 400'000;
/// Undoing recent changes. Each try that succeeds is as hard as the command was when it passed.
constexpr std::uint64_t kReversals = 300'000'000;
constexpr std::uint64_t kStatements = 60'000'000;
constexpr std::uint64_t kFacts = 40'000'000;
constexpr std::uint64_t kUncalled = 10'000'000;
constexpr std::uint64_t kFairness = 30'000'000;
constexpr std::uint64_t kSlips = 100'000'000;
/// A longer model has more edits that come before the right one.
constexpr std::uint64_t kSlipsPerPlace = 10'000;
/// Deletions, guards and extensions, which are many and seldom the answer.
constexpr std::uint64_t kLargerEdits = 10'000'000;
constexpr std::uint64_t kNarrowing = 8'000'000;
constexpr std::uint64_t kDeclarations = 6'000'000;
constexpr std::uint64_t kScopes = 25'000'000;
constexpr std::uint64_t kAssertion = 6'000'000;
/// Comparing the questions that could be asked next, and weighing the answers so far.
constexpr std::uint64_t kQuestions = 25'000'000;
/// Executing the commands that were not selected, with a fix applied. `locate` spends a tenth.
constexpr std::uint64_t kUnselected = 30'000'000;
/// For the words that one search for conditions computes, which only wide integers reach.
constexpr std::uint64_t kConditions = 40'000'000;
/// For the instances that synthesis starts from; a large model gets fewer.
constexpr std::uint64_t kSynthesisSamples = 120'000'000;
/// After the first synthesized fix, in each stage, for finding a shorter one.
constexpr std::uint64_t kImprovement = 20'000'000;

// What steps outside the evaluator and the solver are charged.

constexpr std::uint64_t kPerCopiedNode = 80;
constexpr std::uint64_t kPerListedEdit = 150;
constexpr std::uint64_t kPerByteRead = 20;

}  // namespace assay::budgets
