#pragma once

#include <cstdint>

#include "synthesis/sliced/lanes.hpp"
#include "synthesis/sliced/table.hpp"

namespace assay::sliced {

/// Operands have the width of the result, except where noted. A number is the set of its atom.
enum class Kernel : std::uint8_t {
  Given,  ///< not computed
  // Row by row, on tables of one shape
  And,
  Or,
  AndNot,
  Xor,
  Not,
  Next,
  Previous,
  Until,
  Since,
  // Layout
  Reshape,  ///< the same relation, cut or padded to another shape
  Repeat,   ///< a narrower table, under more variables
  Collect,  ///< a wider table, whose innermost variable becomes the first column
  // Relations
  Join,
  Product,  ///< either side may be a formula
  Transpose,
  Closure,  ///< of a square table
  // Formulas
  Some,
  Several,
  Subset,  ///< of tables of one shape, as are the next two
  Same,
  Meets,
  Less,
  // Numbers
  Count,
  Sum,  ///< of the integers in the last column
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
};

/// Fills `out`, a table of `shape` with rows of `width` words. `right` is unused by unary kernels.
void compute(Kernel kernel, const View& left, const View& right, const Lanes& lanes, Word* out,
             const Shape& shape, std::size_t width);

inline Shape joinedShape(const Shape& left, const Shape& right) {
  return Shape().with(left, 0, left.arity - 1).with(right, 1, right.arity);
}

}  // namespace assay::sliced
