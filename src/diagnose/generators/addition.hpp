#pragma once

#include <functional>
#include <vector>

#include "diagnose/judge/judge.hpp"
#include "edit/formulas.hpp"
#include "synthesis/conditions.hpp"

namespace assay {

/// A place where a new formula can stand.
struct InsertionPoint {
  const Sites* sites = nullptr;
  /// Gives the variables in scope and the names that are visible.
  const Site* site = nullptr;
  /// Variables that the formula is quantified over.
  std::vector<const Variable*> fresh;
  /// Null outside an action.
  const Action* action = nullptr;
  /// Where states are atoms, the one that the formula is about; null if there is no one state.
  const Expr* now = nullptr;
  /// Whether it may speak of `var` relations.
  bool seesVariables = true;
};

/// The names in scope at an insertion point, and what the author wrote elsewhere, adapted to its
/// variables. Nothing comes from trusted text.
synthesis::Vocabulary vocabularyAt(Judge& judge, const InsertionPoint& point);

/// What an action could say of the next state: frame conditions and simple updates.
std::vector<synthesis::Component> updatesFor(Judge& judge, const InsertionPoint& point);

/// What the author's "no"s demand of a predicate or, with null, of the facts.
std::vector<const Expr*> rulesFromAnswers(Judge& judge, const Function* predicate);
/// Adds each of those rules, and the block of them all.
void addAgreedRules(std::span<const Expr* const> rules, synthesis::Vocabulary& vocabulary,
                    ExprFactory& factory);

/// One way to look for a missing formula.
struct Addition {
  using Counterexamples = std::span<const Judge::Counterexample>;

  synthesis::Vocabulary vocabulary;
  /// Asked again whenever corrections have been refuted by new counterexamples.
  std::function<synthesis::Examples(Counterexamples)> examples;
  /// The hypothesis that the condition is what is missing, without its correction. Absent if it is
  /// no answer.
  std::function<std::optional<Hypothesis>(const synthesis::Condition&)> hypothesis;
  /// The correction that adds the statements, for a hypothesis that is about to be tried.
  std::function<TreeEdit(std::span<const Expr* const>, const Hypothesis&)> correction;
  /// The rules from the author's answers that could stand beside the formula.
  std::vector<const Expr*> agreed;
  /// Binds the variables that were made for the condition, if any were.
  std::function<const Expr*(const Expr*)> closed = std::identity{};
};

/// Proposes the likeliest conditions of all the additions, in rounds that learn from refutations.
/// If none is enough alone, it looks for what the agreed rules leave to be said.
void tryAdditions(Judge& judge, std::span<const Addition> additions, std::uint64_t work);

}  // namespace assay
