// Every number of the search but those of single tokens, which are in habits.cpp. A cost is about
// the negative natural logarithm of a likelihood, so costs add up, and one unit is a factor of e.

#pragma once

#include <cstddef>
#include <cstdint>

namespace assay::amend {

using Cost = double;

/// How unusual each kind of slip is.
namespace slips {

inline constexpr Cost kWrongCase = 0.4;
inline constexpr Cost kWrongPlural = 0.7;
/// For each letter that is wrong, missing, extra or swapped.
inline constexpr Cost kWrongLetter = 1.3;
/// Added if that is the first letter, which is seldom wrong.
inline constexpr Cost kWrongInitial = 0.8;
/// Added in a word of two letters, and half of it in one of three: little of those is left.
inline constexpr Cost kShortWord = 1;
/// The two words start alike, as an abbreviation does.
inline constexpr Cost kSameStem = 3;
/// Added where the misspelling happens to be a declared name.
inline constexpr Cost kDeclaredLookalike = 1.5;
/// A blank too many or too few.
inline constexpr Cost kWrongBlank = 2.5;
/// An undeclared variable for another that it does not resemble.
inline constexpr Cost kUnrelatedName = 2;
/// Added if either is not a variable.
inline constexpr Cost kOtherSort = 2;
/// A typeset character for its plain spelling, or one that means nothing.
inline constexpr Cost kTypeset = 0.5;
inline constexpr Cost kStrayCharacter = 2;

inline constexpr Cost kRepeatedToken = 1;
inline constexpr Cost kStrayBracket = 2;
inline constexpr Cost kStrayKeyword = 3.3;
/// A negation, a closure or a temporal operator, which its author hardly wrote for nothing.
inline constexpr Cost kStrayMeaning = 5.5;
inline constexpr Cost kStrayOperator = 4;
inline constexpr Cost kStrayName = 5;
/// An operator together with its operand.
inline constexpr Cost kStrayOperation = 6;

/// Added for a closing bracket that the layout does not lead one to expect.
inline constexpr Cost kAgainstLayout = 1.5;
/// An opening brace that the layout all but spells out.
inline constexpr Cost kShownByLayout = 0.5;
inline constexpr Cost kMissingBrackets = 3.5;
inline constexpr Cost kStrayBrackets = 3.5;
inline constexpr Cost kWrongBrackets = 2;
/// A bar where braces are needed, since the body has several statements.
inline constexpr Cost kShortScope = 2;

/// A token that stands one place from its own, and each further place.
inline constexpr Cost kMisplaced = 4;
inline constexpr Cost kEachPlace = 0.3;
inline constexpr Cost kSwappedOperands = 4.5;

/// These come on top of the cost of the name that they bring.
inline constexpr Cost kMissingOperand = 3;
inline constexpr Cost kMissingMembership = 1.2;
inline constexpr Cost kMissingBound = 2.5;
inline constexpr Cost kMissingColumn = 3.7;
inline constexpr Cost kMissingDeclaration = 4;
inline constexpr Cost kMissingOwner = 1;
inline constexpr Cost kMissingImport = 1;
/// Added for a module other than util/ordering and util/boolean.
inline constexpr Cost kRareImport = 2.5;

/// Any other change of one token.
inline constexpr Cost kUnusual = 6.5;
/// For each token between an edit and the error.
inline constexpr Cost kDistance = 0.07;

}  // namespace slips

/// The choice of a name that nothing in the text points to.
namespace choices {

inline constexpr Cost kVariable = 0.7;
inline constexpr Cost kSigOrField = 1.5;
/// A sig within another, or a function.
inline constexpr Cost kOther = 2.2;

}  // namespace choices

/// How unusual each flaw of a corrected paragraph is.
namespace flaws {

inline constexpr Cost kWarning = 4;
/// Warnings that are common in text which is otherwise as its author meant it.
inline constexpr Cost kMildWarning = 2.5;
/// A formula that is always true or always false.
inline constexpr Cost kConstant = 3.5;
/// A new test of an unusual form: that a union or product is empty, that one tuple equals a whole
/// relation, or that a number or a next value is `in` something. Half of it is for testing whether
/// a set without variables is empty, since such a set more often lacks a comparison.
inline constexpr Cost kUnusualTest = 2;
inline constexpr Cost kEmptyBlock = 2;
/// One name twice in a row of operands, as in `x -> x`.
inline constexpr Cost kRepetition = 2;
inline constexpr Cost kErrorElsewhere = 4;
/// More commands fail than after some other correction.
inline constexpr Cost kFailingCommand = 3;

}  // namespace flaws

/// The cost of the explanation that the author meant something which the search does not reach.
inline constexpr Cost kUnexplained = 6.5;
/// A slip that costs less is so evident that flaws in its correction are taken to be the author's
/// own.
inline constexpr Cost kEvident = 2.2;
/// What an error adds to that, if another one follows on the same line or on a later one.
inline constexpr Cost kFurtherOnLine = 2;
inline constexpr Cost kFurtherLine = 4;
/// Corrections that cost this much more than the best, or half as much more than `kUnexplained`,
/// are not looked for.
inline constexpr Cost kMargin = 4;

/// Shares of the likelihood of all explanations: for one meaning to be suggested, for two that tie
/// to be suggested together, and for a further one to be listed by `fix`.
inline constexpr double kLeastSuggested = 0.55;
inline constexpr double kLeastForTwo = 0.8;
inline constexpr double kLeastListed = 0.1;
/// A second meaning within this cost of the first ties with it.
inline constexpr Cost kTie = 0.35;

/// Limits on the work. Its unit is one byte compiled.
namespace budgets {

inline constexpr std::int64_t kModel = 1'500'000;
inline constexpr std::int64_t kParagraph = 600'000;
/// A long paragraph gets the work for this many versions of it, as far as the model has that much
/// left.
inline constexpr std::int64_t kLeastAttempts = 600;
inline constexpr std::uint32_t kLongestParagraph = 32'000;
/// `fix` was asked for, and may take this many times longer.
inline constexpr std::int64_t kThoroughFactor = 4;
/// What any compilation costs beyond its text.
inline constexpr std::int64_t kEachFragment = 120;
inline constexpr std::int64_t kEachLoad = 2000;
/// Listing an edit, whether or not it is tried.
inline constexpr std::int64_t kEachProposal = 4;

/// Tokens before and after the error at which edits are tried.
inline constexpr std::size_t kBefore = 30;
inline constexpr std::size_t kAfter = 10;
/// Tokens that an error, or a new pair of brackets, is taken to span at most.
inline constexpr std::size_t kWidest = 40;
/// Tokens that one slip is taken to be repeated in.
inline constexpr std::size_t kRepetitions = 100;
/// Global names that are tried without resembling anything written: the nearest in the text.
inline constexpr std::size_t kNames = 24;
/// Corrections of one paragraph that are put to the solver, and that are tried on the commands.
inline constexpr std::size_t kFinalists = 10;
inline constexpr std::size_t kFinalistsWithCommands = 12;
/// The solver is asked about models of at most this many sigs and fields.
inline constexpr std::size_t kRelations = 150;
/// For one question about a paragraph, and for the commands of one correction: the conflicts, and
/// how often the encoder and the solver may check their `Stop`, which they do after fixed amounts
/// of work.
inline constexpr std::int64_t kConflicts = 200;
inline constexpr int kPolls = 60;
inline constexpr std::int64_t kCommandConflicts = 2000;
inline constexpr int kCommandPolls = 1500;
/// For all the questions about one model, in the units of `ModelFinder::effort`.
inline constexpr std::uint64_t kSolverEffort = 3'000'000;

}  // namespace budgets

}  // namespace assay::amend
