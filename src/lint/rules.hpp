#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "lint/lint.hpp"
#include "lint/survey.hpp"
#include "query/workbench.hpp"
#include "support/function_ref.hpp"

namespace assay {

// One file of this folder for each family of warnings. Each adds to the list that it is given.

using Warnings = std::vector<Diagnostic>;

/// What the types show to be empty, fixed or without effect.
void warnOfTypes(const Model& model, Warnings& warnings);
/// Unused variables, formulas that share a line, quantifiers over subsets, and static parts of what
/// varies.
void warnOfForm(const Model& model, Warnings& warnings);
void warnOfIdentity(const Model& model, Warnings& warnings);
/// `+` for `plus`, and numbers that cannot fit.
void warnOfNumbers(const Model& model, Warnings& warnings);
void warnOfIdlePrimes(const Model& model, Warnings& warnings);
void warnOfMissingPrimes(const Model& model, Warnings& warnings);

/// Beyond this the integers alone make a command too slow for a wider scope to be the cure.
inline constexpr int kWidestCure = 10;
/// The least bit width that has the number.
int bitsFor(std::int64_t number);
bool hasArithmetic(const Expr& expr);
/// `#Int`, `#univ` and the like.
bool countsAllIntegers(const Expr& node);

/// What the rules about behaviour work with. Commands are named by their position in `results`.
struct LintContext {
  const Model& model;
  const Roles& roles;
  std::span<const CommandResult> results;
  Workbench& bench;
  const Allowance& allowance;
  Survey& survey;
  /// Multiplies every budget.
  unsigned patience;
  std::vector<std::string>& open;

  /// Notes a question that the budget did not reach, as in `BehaviourWarnings::open`.
  void leaveOpen(std::string question) const;
  /// Adds a warning that the facts and the goals have no instance, with the reason if that is found
  /// in time.
  void warnWithReason(std::size_t command, std::vector<Claim> goals, Diagnostic told,
                      BehaviourWarnings& found) const;

  /// An instance of the facts and the claims in the command's scope; `Unknown` once the allowance
  /// is spent.
  [[nodiscard]] Finding find(std::size_t command, std::vector<Claim> claims) const;
  /// The same where only an instance is of use. What a warning shows takes few atoms, so a generous
  /// scope is not searched in full.
  [[nodiscard]] Sample* findExample(std::size_t command, const std::vector<Claim>& claims) const;
  /// One command for each scope in which some command was decided.
  [[nodiscard]] std::vector<std::size_t> scopes() const;
  [[nodiscard]] const Expr* rewritten(const Expr& formula,
                                      std::span<const Replacement> replacements) const;
};

/// Calls `use` with a context for those of the results that are decided, if any is. It has solvers
/// and a budget of its own.
void withLintContext(const Model& model, const Roles& roles, std::span<const CommandResult> results,
                     const AnalysisOptions& options, unsigned patience,
                     std::vector<std::string>& open, FunctionRef<void(const LintContext&)> use);

void warnOfWraparound(const LintContext& context, Warnings& warnings);
void warnOfGenerators(const LintContext& context, Warnings& warnings);
void warnOfFreeRelations(const LintContext& context, Warnings& warnings);
void warnOfArguments(const LintContext& context, Warnings& warnings);
void warnOfWrappedValues(const LintContext& context, Warnings& warnings);
void warnOfMisreadings(const LintContext& context, Warnings& warnings);
void warnOfSums(const LintContext& context, Warnings& warnings);
void warnOfMissingAlways(const LintContext& context, Warnings& warnings);
void warnOfWeakFacts(const LintContext& context, Warnings& warnings);
void warnOfEmptySigs(const LintContext& context, BehaviourWarnings& found);
/// After `warnOfVacuity`, whose checks it leaves alone.
void warnOfTrivialChecks(const LintContext& context, BehaviourWarnings& found);
void warnOfVacuity(const LintContext& context, BehaviourWarnings& found);
void warnOfDeadActions(const LintContext& context, BehaviourWarnings& found);

/// Whether it is a check that has no counterexample, as expected.
inline bool passes(const CommandResult& result) {
  return result.command->kind == CommandKind::Check && result.asExpected() && !result.instance;
}

/// That the sig has an atom, at some step.
Claim inhabited(const Sig& sig, ExprFactory& factory);
/// Adds the sigs of which the formula asks whether they have atoms, or how many.
void addSigsCounted(const Expr& formula, std::set<const Sig*>& sigs);
/// The `disj` with which the facts and the claims have an instance, if one is found.
std::optional<Cure> forgottenDisjointness(const LintContext& context, std::size_t command,
                                          std::vector<Claim> claims);

/// The text in backquotes.
std::string quotedAt(const Model& model, Span span);

/// Whether the node has text of its own in the user's files.
bool isWritten(const Model& model, const Expr& node);

/// Calls `visit` on each such node, with the node that it is a child of, or null. Calls are not
/// entered.
void forEachWritten(const Model& model, FunctionRef<void(const Expr&, const Expr*)> visit);

/// A body that is repeated for each meta sig, and so is expected to be idle for some of them.
inline bool isMetaCase(const Expr& node) {
  return node.op == Op::Let && node.operand(0).op == Op::SigRef && node.operand(0).implicit;
}

}  // namespace assay
