#pragma once

#include <vector>

#include "model/factory.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// One of the claims that an assertion is the conjunction of: a conclusion within quantifiers,
/// `let`s, temporal operators and implications.
struct Obligation {
  /// Outermost first. Each stands for a copy of itself with another last operand.
  std::vector<const Expr*> wrappers;
  const Expr* conclusion = nullptr;
  /// Its text, which may be in a predicate that the assertion calls.
  Span span;

  /// The conjuncts of all its premises.
  [[nodiscard]] std::vector<const Expr*> premises() const;
  /// The closed claim of `body` in place of the conclusion, under the premises that `keeps`
  /// accepts.
  const Expr* claiming(const Expr* body, FunctionRef<bool(const Expr&)> keeps,
                       ExprFactory& factory) const;
  /// The closed formula that `body` holds for some values of its variables, at some step.
  const Expr* somewhere(const Expr* body, ExprFactory& factory) const;
};

/// `no x | p and q` is read as `all x | p implies not q`, and `p or q` as `not p implies q`.
std::vector<Obligation> obligationsOf(const Expr& assertion, ExprFactory& factory);

/// A copy of `wrapper` with the operator `op`, and `body` as its last operand.
const Expr* rewrapped(const Expr& wrapper, Op op, const Expr* body, ExprFactory& factory);

}  // namespace assay
