#pragma once

#include <vector>

#include "model/expr.hpp"

namespace assay {

/// The operands of a nest of `junction`, which is `And` or `Or`; the formula itself if it is none.
/// A block counts as `And`, and as nothing if it has one statement.
std::vector<const Expr*> partsOf(const Expr& formula, Op junction);

/// Whether a connective is in effect a disjunction, where it stands under a negation or not.
inline bool offersChoice(const Expr& connective, bool negated) {
  if (connective.operands.size() < 2) return false;
  const bool isConjunction = connective.op == Op::And || connective.op == Op::Block;
  return connective.op == Op::Conditional || isConjunction == negated;
}

}  // namespace assay
