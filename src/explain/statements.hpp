#pragma once

#include <span>
#include <vector>

#include "instance/evaluator.hpp"
#include "model/factory.hpp"

namespace assay::explain {

/// A part of a fact, a declaration or a goal that holds whenever that does. All its parts together
/// mean the same as the whole.
struct Statement {
  /// Closed, but for the witnesses.
  Claim claim;
  /// What to show of it: the claim without the quantifiers and calls around it, unless those hold
  /// nothing else.
  const Expr* source = nullptr;
  /// Null for a part of a goal.
  const Constraint* constraint = nullptr;
  /// The variable that it says to be within its bound, if that is what it says.
  const Variable* introduces = nullptr;
  /// It says that `source` is false.
  bool denied = false;
  /// The quantifiers, premises and `always` around `source` in its own text, outermost first.
  std::vector<const Expr*> around;
  /// The call that led to `source`, if that is in a predicate.
  const Expr* call = nullptr;
};

/// Splits formulas at `and`, also within `all`, `always`, `let` and predicates, and right of
/// `implies`.
class StatementSplitter {
 public:
  /// With `namesWitnesses`, an outermost `some` is opened too, and its variables are left free.
  StatementSplitter(ExprFactory& factory, bool namesWitnesses)
      : factory_(factory), namesWitnesses_(namesWitnesses) {}

  void add(const Constraint& constraint);
  void addGoal(Claim goal);

  std::vector<Statement> statements;
  std::vector<const Variable*> witnesses;

 private:
  void split(Claim claim);
  bool splitWithin(const Expr& node);
  bool splitDenied(const Expr& node);
  void splitCall(const Expr& call, bool holds);
  bool open(const Expr& quantifier, bool bodyHolds);
  void emit(Claim claim, const Expr& source, const Variable* introduces = nullptr);

  ExprFactory& factory_;
  bool namesWitnesses_;
  const Constraint* constraint_ = nullptr;
  /// Outermost first. Each stands for a copy of itself with another last operand.
  std::vector<const Expr*> wrappers_;
  std::vector<const Expr*> calls_;
};

/// The user's facts, a statement at a time.
std::vector<Statement> statementsOfFacts(const Model& model, ExprFactory& factory);

/// The paragraph that a span lies in, or null.
const Paragraph* paragraphAround(const Model& model, Span span);

}  // namespace assay::explain
