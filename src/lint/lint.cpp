// A warning that cries wolf is worse than none. So a rule warns only where the types or the solver
// show its claim to be true, and keeps quiet about the forms that people write on purpose.

#include "lint/lint.hpp"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "analyze/paths.hpp"
#include "analyze/small_scopes.hpp"
#include "edit/token_edits.hpp"
#include "lint/rules.hpp"
#include "model/written.hpp"
#include "prove/prover.hpp"

namespace assay {
namespace {

void visitWritten(const Model& model, const Expr& node, const Expr* holder,
                  FunctionRef<void(const Expr&, const Expr*)> visit) {
  if (isMetaCase(node)) return;
  if (isWritten(model, node)) visit(node, holder);
  forEachChild(node, [&](const Expr& child) { visitWritten(model, child, &node, visit); });
}

/// An instance of the facts and the claims that has few of the scope's atoms.
std::optional<Instance> findSmall(Workbench& bench, std::size_t command,
                                  std::span<const Claim> claims) {
  const Model& model = bench.model();
  std::uint64_t left = budgets::kSmallExample;
  const absl::Cleanup pay = [&] { bench.charge(budgets::kSmallExample - left); };
  std::vector<Claim> all = constraintsOf(model);
  all.insert(all.end(), claims.begin(), claims.end());
  try {
    return findInSmallScopes(model, bench.scope(command), all, bench.options(), left);
  } catch (const ModelError&) {
    return std::nullopt;
  } catch (const LimitError&) {
    return std::nullopt;
  }
}

Sample* findAmongFew(const LintContext& context, std::size_t command,
                     std::span<const Claim> claims) {
  Workbench& bench = context.bench;
  if (Sample* known = bench.recall(command, bench.original(), claims)) return known;
  std::optional<Instance> small = findSmall(bench, command, claims);
  return small ? &bench.keep(command, std::move(*small)) : nullptr;
}

Budget conflictsFor(const LintContext& context) {
  return {budgets::kWarning.conflicts.value_or(0) * context.patience};
}

/// A rule writes whole expressions, without the author's comments and line breaks.
void narrowCures(const Model& model, Warnings& warnings) {
  for (Diagnostic& warning : warnings) {
    if (!warning.cure) continue;
    for (const TextEdit& edit : std::exchange(warning.cure->edits, {})) {
      std::ranges::move(narrowed(model.sources->file(edit.span.file), edit),
                        std::back_inserter(warning.cure->edits));
    }
  }
}

}  // namespace

std::string quotedAt(const Model& model, Span span) {
  return quotedCode(model.sources->text(span));
}

bool isWritten(const Model& model, const Expr& node) {
  return !node.implicit && node.span.valid() && !model.sources->file(node.span.file).bundled();
}

void forEachWritten(const Model& model, FunctionRef<void(const Expr&, const Expr*)> visit) {
  for (const Expr* root : writtenExpressions(model)) visitWritten(model, *root, nullptr, visit);
}

void LintContext::leaveOpen(std::string question) const {
  if (std::ranges::count(open, question) == 0) open.push_back(std::move(question));
}

/// Adds the warning at once, so that it stands even if there is no time for the reason.
void LintContext::warnWithReason(std::size_t command, std::vector<Claim> goals, Diagnostic told,
                                 BehaviourWarnings& found) const {
  // A warning was not asked for, so it gets less work than a failure does.
  constexpr double kShare = 0.25;
  constexpr std::size_t kMostReasons = 4;
  Impossibility& added = found.impossibilities.emplace_back(Impossibility{std::move(told)});
  if (found.impossibilities.size() > kMostReasons * patience) return;
  const AnalysisOptions& options = bench.options();
  added.refutation = explain::refutationOf(
      model, roles, goals, bench.scope(command), results[command].command->scope.span,
      {options.semantics, options.stop, /*findsNearMisses=*/false, std::min(1.0, kShare * patience),
       added.warning.span});
}

Sample* LintContext::findExample(std::size_t command, const std::vector<Claim>& claims) const {
  if (isGenerous(model, bench.scope(command)) && !allowance.spent())
    return findAmongFew(*this, command, claims);
  const Finding found = allowance.spent() ? Finding{}
                                          : bench.find(command, bench.original(), claims,
                                                       {.budget = conflictsFor(*this)});
  if (found.verdict == Verdict::Unknown)
    leaveOpen("whether the traps about frames, arguments and sums apply");
  return found.sample;
}

Finding LintContext::find(std::size_t command, std::vector<Claim> claims) const {
  if (isGenerous(model, bench.scope(command))) {
    Sample* sample = allowance.spent() ? nullptr : findAmongFew(*this, command, claims);
    if (sample != nullptr) return {Verdict::Sat, sample};
  }
  if (allowance.spent()) return {};
  const Finding found =
      bench.find(command, bench.original(), claims, {.budget = conflictsFor(*this)});
  if (found.verdict != Verdict::Unsat || !isUnbounded(model, bench.scope(command))) return found;
  std::vector<Claim> all = constraintsOf(model);
  all.insert(all.end(), claims.begin(), claims.end());
  const AnalysisOptions& options = bench.options();
  bench.charge(budgets::kProofForWarning * patience);
  try {
    Prover prover(pathsOf(model, bench.scope(command), all, options.semantics, options.stop),
                  options.stop);
    return prover.proves(budgets::kProofForWarning * patience) ? found : Finding{};
  } catch (const DiagnosticError&) {
    return {};
  }
}

std::vector<std::size_t> LintContext::scopes() const {
  std::vector<std::size_t> firsts;
  for (std::size_t command = 0; command < results.size(); ++command) {
    const auto isSame = [&](std::size_t known) {
      return &bench.scope(known) == &bench.scope(command);
    };
    if (results[command].decided() && std::ranges::none_of(firsts, isSame))
      firsts.push_back(command);
  }
  return firsts;
}

const Expr* LintContext::rewritten(const Expr& formula,
                                   std::span<const Replacement> replacements) const {
  return Rewriter(bench.sites(), bench.factory(), replacements).rewrite(&formula);
}

std::vector<Diagnostic> lintText(const Model& model) {
  Warnings warnings;
  for (const auto& rule : {warnOfTypes, warnOfForm, warnOfIdentity, warnOfNumbers, warnOfIdlePrimes,
                           warnOfMissingPrimes})
    rule(model, warnings);
  narrowCures(model, warnings);
  return warnings;
}

void withLintContext(const Model& model, const Roles& roles, std::span<const CommandResult> results,
                     const AnalysisOptions& options, unsigned patience,
                     std::vector<std::string>& open, FunctionRef<void(const LintContext&)> use) {
  std::vector<CommandResult> decided;
  std::vector<const Command*> commands;
  for (const CommandResult& result : results) {
    if (!result.decided() || result.brokenAt != nullptr) continue;
    decided.push_back(result);
    commands.push_back(result.command);
  }
  if (decided.empty()) return;
  const Trust trust(model, {}, {});
  const Sites sites(model, trust);
  Workbench bench(sites, std::move(commands), options, rangeBeyond(decided),
                  Workbench::Facts::Fixed);
  bench.limitWork(budgets::kWarningsAtMost * patience);
  const Allowance allowance(bench, budgets::kWarnings * patience);
  Survey survey(bench, roles, patience);
  for (std::size_t command = 0; command < decided.size(); ++command) {
    if (const auto& instance = decided[command].instance) bench.keep(command, *instance);
  }
  use({model, roles, decided, bench, allowance, survey, patience, open});
}

BehaviourWarnings lintBehaviour(const Model& model, const Roles& roles,
                                std::span<const CommandResult> results,
                                const AnalysisOptions& options, unsigned patience) {
  BehaviourWarnings found;
  const auto applyRules = [&](const LintContext& context) {
    warnOfVacuity(context, found);
    warnOfTrivialChecks(context, found);
    for (const auto& rule : {warnOfWraparound, warnOfGenerators, warnOfMisreadings, warnOfWeakFacts,
                             warnOfFreeRelations, warnOfArguments, warnOfSums, warnOfMissingAlways})
      rule(context, found.warnings);
    warnOfDeadActions(context, found);
    warnOfEmptySigs(context, found);
    warnOfWrappedValues(context, found.warnings);
  };
  try {
    withLintContext(model, roles, results, options, patience, found.open, applyRules);
  } catch (const Cancelled&) {
    // The warnings found so far still hold.
    found.open.emplace_back("what it had not come to when it was stopped");
  }
  narrowCures(model, found.warnings);
  return found;
}

}  // namespace assay
