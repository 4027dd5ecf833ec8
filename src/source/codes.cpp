#include "source/codes.hpp"

#include <algorithm>
#include <array>

namespace assay {
namespace {

constexpr bool kWarning = true;

// clang-format off
constexpr auto kCodes = std::to_array<CodeEntry>({
    {Code::InternalError, "internal-error", "assay has caught a fault of its own"},
    {Code::Limit, "limit", "The model is beyond a limit of size or memory"},
    {Code::Stopped, "stopped", "The work ended before it was done"},
    {Code::UnboundedSteps, "unbounded-steps", "Traces of any length could not be decided"},
    {Code::BrokenChain, "broken-chain", "An earlier command of a chain gave the verdict"},
    {Code::OldDialect, "old-dialect", "A keyword of Alloy 6 is a name, so the model is read as Alloy 4"},
    {Code::UnreadableFile, "unreadable-file", "A file is missing or is not text"},
    {Code::UnwritableFile, "unwritable-file", "A file could not be written"},
    {Code::BadSelection, "bad-selection", "A flag names something that the model lacks"},
    {Code::BadInstance, "bad-instance", "An imported instance does not fit the model"},
    {Code::TemplateMismatch, "template-mismatch", "A submission changes or uses what the handout reserves"},
    {Code::SyntaxError, "syntax-error", "The text does not follow the grammar"},
    {Code::StrayCharacter, "stray-character", "A character has no meaning in Alloy"},
    {Code::UnclosedBracket, "unclosed-bracket", "A bracket, comment or string is never closed"},
    {Code::MissingQuantifier, "missing-quantifier", "A variable has no quantifier"},
    {Code::UnknownName, "unknown-name", "A name is not declared"},
    {Code::ShadowedName, "shadowed-name", "A variable hides a field or function"},
    {Code::DuplicateName, "duplicate-name", "A name is declared twice"},
    {Code::AmbiguousName, "ambiguous-name", "A name has several meanings"},
    {Code::BadImport, "bad-import", "A module cannot be opened"},
    {Code::TypeMismatch, "type-mismatch", "A formula, a set and a number are mixed up"},
    {Code::ArityMismatch, "arity-mismatch", "Relations have the wrong number of columns"},
    {Code::WrongArguments, "wrong-arguments", "A call does not fit its parameters"},
    {Code::MisplacedMultiplicity, "misplaced-multiplicity", "A multiplicity stands outside a declaration"},
    {Code::BadDeclaration, "bad-declaration", "A field or variable cannot be declared so"},
    {Code::BadHierarchy, "bad-hierarchy", "A sig cannot extend or lie in another"},
    {Code::BadCommand, "bad-command", "A command names the wrong kind of paragraph"},
    {Code::BadScope, "bad-scope", "A scope is missing or contradicts a declaration"},
    {Code::HigherOrder, "higher-order", "A quantifier ranges over all sets or relations"},
    {Code::Recursion, "recursion", "A function calls itself"},
    {Code::IgnoredText, "ignored-text", "The file, or part of it, is not read as Alloy", kWarning},
    {Code::IgnoredKeyword, "ignored-keyword", "A keyword has no effect on a variable", kWarning},
    {Code::IgnoredMultiplicity, "ignored-multiplicity", "A multiplicity is lost in a macro or braces", kWarning},
    {Code::ImplicitConjunction, "implicit-conjunction", "Two formulas share a line", kWarning},
    {Code::UnusedVariable, "unused-variable", "A variable is never used", kWarning},
    {Code::AlwaysEmpty, "always-empty", "By its types an expression is always empty", kWarning},
    {Code::ConstantComparison, "constant-comparison", "The outcome of a comparison is fixed", kWarning},
    {Code::IdleOperand, "idle-operand", "An operand cannot affect the result", kWarning},
    {Code::IdleClosure, "idle-closure", "A closure adds nothing", kWarning},
    {Code::DisjointResult, "disjoint-result", "A function never gives what it declares", kWarning},
    {Code::MixedMutability, "mixed-mutability", "Something static depends on a `var` sig, or the reverse", kWarning},
    {Code::IdenOverUniv, "iden-over-univ", "`iden` or `*` brings in every atom of the universe", kWarning},
    {Code::UnionOfNumbers, "union-of-numbers", "`+` or `-` treats numbers as sets", kWarning},
    {Code::SubsetQuantifier, "subset-quantifier", "A variable ranges over subsets, and not over tuples", kWarning},
    {Code::Overflow, "overflow", "A number does not fit the bit width", kWarning},
    {Code::ParameterMultiplicity, "parameter-multiplicity", "An argument breaks its parameter's multiplicity", kWarning},
    {Code::MissingGenerator, "missing-generator", "An assertion needs an atom that nothing makes exist", kWarning},
    {Code::UnconstrainedVariable, "unconstrained-variable", "An action leaves a relation free to change", kWarning},
    {Code::InconsistentFacts, "inconsistent-facts", "A check passes because there is no instance at all", kWarning},
    {Code::VacuousCheck, "vacuous-check", "A premise of a check can never hold", kWarning},
    {Code::DeadAction, "dead-action", "An action can never fire", kWarning},
    {Code::TautologicalCheck, "tautological-check", "A check holds whatever the model says", kWarning},
    {Code::CheckRestatesDeclaration, "check-restates-declaration", "A check holds by the declarations alone", kWarning},
    {Code::CheckRestatesFact, "check-restates-fact", "A check says the same as a fact", kWarning},
    {Code::EmptySig, "empty-sig", "A sig can never have an atom", kWarning},
    {Code::MissingAlways, "missing-always", "A check speaks of the first state only", kWarning},
    {Code::EmptySubset, "empty-subset", "`in` holds because its left side is empty", kWarning},
    {Code::EqualsWholeSig, "equals-whole-sig", "`=` demands every atom of a sig", kWarning},
    {Code::PrimedStatic, "primed-static", "A prime stands on something that is not `var`", kWarning},
    {Code::MissingPrime, "missing-prime", "An update has no prime", kWarning},
    {Code::SumOfSet, "sum-of-set", "A sum counts equal numbers once", kWarning},
    {Code::WeakerThanDeclaration, "weaker-than-declaration", "A fact allows what a declaration forbids", kWarning},
    {Code::BadDirective, "bad-directive", "A comment for assay is misspelt or misplaced", kWarning},
    {Code::ContradictoryAnswers, "contradictory-answers", "Two answers cannot both be right", kWarning},
    {Code::Unexamined, "unexamined", "A question behind a warning was left open", kWarning},
    {Code::FairnessExcludes, "fairness-excludes", "Fairness rules out a state that can be reached", kWarning},
    {Code::DeadBranch, "dead-branch", "A case or an alternative never applies", kWarning},
    {Code::UnneededStatement, "unneeded-statement", "No check needs a statement", kWarning},
    {Code::RedundantFact, "redundant-fact", "A fact follows from the rest of the model", kWarning},
});
// clang-format on
static_assert(std::ranges::is_sorted(kCodes, {}, &CodeEntry::code) &&
              kCodes.size() == static_cast<std::size_t>(Code::RedundantFact) + 1);

}  // namespace

std::span<const CodeEntry> codes() { return kCodes; }

const CodeEntry& entryOf(Code code) { return kCodes.at(static_cast<std::size_t>(code)); }

std::optional<Code> codeNamed(std::string_view name) {
  const auto* found = std::ranges::find(kCodes, name, &CodeEntry::name);
  return found == kCodes.end() ? std::nullopt : std::optional(found->code);
}

}  // namespace assay
