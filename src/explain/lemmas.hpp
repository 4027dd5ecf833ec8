#pragma once

#include <set>
#include <string>
#include <vector>

#include "explain/other_scopes.hpp"

namespace assay::explain {

/// A lemma that an argument might use.
struct Candidate {
  Lemma lemma;
  Assumption assumption;
  /// What it speaks of, if that is a relation.
  const Expr* term = nullptr;
};

/// The simple things that can be said of what a conflict mentions: how many atoms a sig or a
/// witness's field has, and which witnesses it holds; in a trace, what holds at first or always.
class LemmaSource {
 public:
  LemmaSource(Dossier& dossier, const Inquiry& inquiry, const Scope& scope);

  /// A new witness that stands for an atom of `term`, with the candidates about it. The first says
  /// that it is in `term`.
  Candidate addWitness(const Candidate& nonEmpty);

  std::vector<Candidate> candidates;

 private:
  struct Term {
    const Expr* expr = nullptr;
    std::string text;
    Lemma::Form form = Lemma::Form::Expression;
  };

  void addWitness(const Variable& witness);
  void addImages(const Term& atom);
  void addTerm(const Term& term);
  void addMembership(const Term& witness, const Term& set);
  void addWrittenTerm(const Expr& node);
  void addCondition(const Expr& formula, const Function* stops = nullptr, bool isBranch = false);
  void addGuardsOf(const Expr& part);
  void addAction(const Action& action);
  void addInTime(Lemma lemma, const Expr* formula, const Expr* term = nullptr);
  [[nodiscard]] const Expr* closedOver(const Expr& formula) const;
  [[nodiscard]] std::string textOf(const Expr& node) const;

  Dossier& dossier_;
  ExprFactory& factory_;
  const Scope& scope_;
  Footprint footprint_;
  bool counts_ = false;
  /// The last step that a statement speaks of by its number.
  std::size_t lastStep_ = 0;
  std::vector<Term> terms_;
  std::vector<Term> witnesses_;
  std::set<std::string> known_;
  /// The declarations of the variables that the conflict's formulas bind.
  std::map<const Variable*, const Declaration*> declarations_;
};

}  // namespace assay::explain
