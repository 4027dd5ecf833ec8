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

}  // namespace assay
