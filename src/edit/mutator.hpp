#pragma once

#include <initializer_list>
#include <vector>

#include "edit/mutation.hpp"

namespace assay {

/// Collects the mutations of one node, keeping those that are well-typed in its place.
class Mutator {
 public:
  Mutator(const Sites& sites, const Site& site, ExprFactory& factory, unsigned mostCost)
      : sites_(sites), site_(site), node_(*site.node), factory_(factory), mostCost_(mostCost) {}

  std::vector<Mutation> run();

 private:
  using enum MutationKind;

  void mutateFormula();
  void swapQuantifiers();
  void separateVariables();
  void callInPart();
  void mutateComparison();
  void keepOldValue();
  void movePrime();
  void regroup();
  void addGuards();
  void mutateTime();

  void mutateRelation();
  void sumOverAtoms();
  void mutateMultiplicities();
  void mutateBinaryRelation();
  void replaceName();
  void extend();
  [[nodiscard]] bool isEndOfDomain(const Expr& name) const;

  void mutateCall();
  void toggleDisjoint();
  void dropOperands();

  /// Null if the operands do not suit the operator, or if one of them is null.
  const Expr* make(Op op, std::vector<const Expr*> operands);
  const Expr* make(Expr draft);
  /// The node with another operator, or with its first and last operand exchanged.
  const Expr* variant(Op op, bool negated = false, bool swapped = false);
  /// If the node's operator is one of `family`, offers each of the others.
  void offerAmong(std::initializer_list<Op> family, MutationKind kind, unsigned cost);
  void offer(MutationKind kind, unsigned cost, const Expr* with);
  [[nodiscard]] bool fits(const Expr* with);
  const std::vector<const Expr*>& names();

  const Sites& sites_;
  const Site& site_;
  const Expr& node_;
  ExprFactory& factory_;
  unsigned mostCost_;
  std::vector<const Expr*> names_;
  std::vector<Mutation> mutations_;
};

}  // namespace assay
