#pragma once

#include <deque>
#include <vector>

#include "model/model.hpp"

namespace assay {

/// Makes and owns nodes, variables and functions: a model's own, and those of candidate edits.
/// It must outlive every evaluator and model finder that has seen them. One thread at a time.
class ExprFactory {
 public:
  /// Only the built-in sigs of `model` are read.
  explicit ExprFactory(const Model& model) : model_(&model) {}
  ExprFactory(const ExprFactory&) = delete;
  ExprFactory& operator=(const ExprFactory&) = delete;

  /// Stores `draft` with its arity, type and free variables inferred. It must be well-formed.
  /// To change a node, copy it, change the copy and pass it here.
  const Expr* make(Expr draft);
  /// The same for an operator that has nothing but operands.
  const Expr* make(Op op, std::vector<const Expr*> operands = {}, Span span = {});

  const Expr* reference(const Sig& sig, Span span = {});
  const Expr* reference(const Field& field, Span span = {});
  const Expr* reference(const Variable& variable, Span span = {});

  const Variable* variable(Variable draft);
  /// Mutable, so that a recursive function can be given its body afterwards.
  Function* function(Function draft);

 private:
  const Model* model_;
  std::deque<Expr> exprs_;
  std::deque<Variable> variables_;
  std::deque<Function> functions_;
};

/// Whether the operands of `draft` have the arities and kinds that its operator takes.
bool isWellFormed(const Expr& draft);

}  // namespace assay
