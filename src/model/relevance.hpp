#pragma once

#include <span>
#include <vector>

#include "model/typing.hpp"

namespace assay {

/// For each operand of `node`, the part of its shape that can affect the `wanted` part of the
/// result. This is what lets `x.f`, `A <: f` and `f & (A -> B)` choose among the fields named `f`.
std::vector<Shape> relevantShapes(const Model& model, const Expr& node,
                                  std::span<const Shape> operands, const Shape& wanted);

/// The shape without its being a formula.
Shape asRelation(Shape shape);

}  // namespace assay
