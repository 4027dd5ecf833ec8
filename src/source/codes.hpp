#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace assay {

/// What a diagnostic is about. Programs rely on the names, so a code is never renamed or reused.
/// docs/codes.md has a lesson for each.
enum class Code : std::uint8_t {
  // About the run
  InternalError,
  Limit,
  Stopped,
  UnboundedSteps,
  BrokenChain,
  OldDialect,
  UnreadableFile,
  UnwritableFile,
  BadSelection,
  BadInstance,
  TemplateMismatch,
  // Errors in the model
  SyntaxError,
  StrayCharacter,
  UnclosedBracket,
  MissingQuantifier,
  UnknownName,
  ShadowedName,
  DuplicateName,
  AmbiguousName,
  BadImport,
  TypeMismatch,
  ArityMismatch,
  WrongArguments,
  MisplacedMultiplicity,
  BadDeclaration,
  BadHierarchy,
  BadCommand,
  BadScope,
  HigherOrder,
  Recursion,
  // Warnings
  IgnoredText,
  IgnoredKeyword,
  IgnoredMultiplicity,
  ImplicitConjunction,
  UnusedVariable,
  AlwaysEmpty,
  ConstantComparison,
  IdleOperand,
  IdleClosure,
  DisjointResult,
  MixedMutability,
  IdenOverUniv,
  UnionOfNumbers,
  SubsetQuantifier,
  Overflow,
  ParameterMultiplicity,
  MissingGenerator,
  UnconstrainedVariable,
  InconsistentFacts,
  VacuousCheck,
  DeadAction,
  TautologicalCheck,
  CheckRestatesDeclaration,
  CheckRestatesFact,
  EmptySig,
  MissingAlways,
  EmptySubset,
  EqualsWholeSig,
  PrimedStatic,
  MissingPrime,
  SumOfSet,
  WeakerThanDeclaration,
  BadDirective,
  ContradictoryAnswers,
  Unexamined,
  // Warnings that only an audit gives
  FairnessExcludes,
  DeadBranch,
  UnneededStatement,
  RedundantFact,
};

struct CodeEntry {
  Code code;
  std::string_view name;
  std::string_view title;
  /// It is about a legal model, and so can be allowed or denied.
  bool isWarning = false;
};

/// One for each code, in their order.
std::span<const CodeEntry> codes();
const CodeEntry& entryOf(Code code);
std::optional<Code> codeNamed(std::string_view name);

}  // namespace assay
