#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "lint/lint.hpp"
#include "support/function_ref.hpp"
#include "trial/workbench.hpp"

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

/// `#Int`, `#univ` and the like.
bool countsAllIntegers(const Expr& node);

/// What the rules about behaviour work with. Commands are named by their position in `results`.
struct LintContext {
  const Model& model;
  const Roles& roles;
  std::span<const CommandResult> results;
  Workbench& bench;
  const Allowance& allowance;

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

void warnOfWraparound(const LintContext& context, Warnings& warnings);
void warnOfGenerators(const LintContext& context, Warnings& warnings);
void warnOfFreeRelations(const LintContext& context, Warnings& warnings);
void warnOfArguments(const LintContext& context, Warnings& warnings);
void warnOfVacuity(const LintContext& context, BehaviourWarnings& found);
void warnOfDeadActions(const LintContext& context, BehaviourWarnings& found);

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
