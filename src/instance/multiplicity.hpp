#pragma once

#include <cstddef>

#include "model/expr.hpp"

namespace assay {

inline bool allows(Multiplicity multiplicity, std::size_t count) {
  if (count == 0) return multiplicity == Multiplicity::Set || multiplicity == Multiplicity::Lone;
  return count == 1 || multiplicity == Multiplicity::Set || multiplicity == Multiplicity::Some;
}

/// Whether a bound says more than which tuples are allowed.
inline bool hasMultiplicity(const Expr& bound) {
  if (bound.op == Op::Bounded) return true;
  return bound.op == Op::Product &&
         (bound.leftMultiplicity != Multiplicity::Set || bound.multiplicity != Multiplicity::Set ||
          hasMultiplicity(bound.operand(0)) || hasMultiplicity(bound.operand(1)));
}

/// Whether it allows one last atom at most, whatever comes before it.
inline bool isFunctional(const Declaration& declaration) {
  Multiplicity last = declaration.multiplicity;
  for (const Expr* bound = declaration.bound; bound->arity > 1; bound = &bound->operand(1)) {
    // A side with multiplicities of its own exempts some tuples from the arrow's.
    if (bound->op != Op::Product || hasMultiplicity(bound->operand(0))) return false;
    last = bound->multiplicity;
  }
  return last == Multiplicity::One || last == Multiplicity::Lone;
}

}  // namespace assay
