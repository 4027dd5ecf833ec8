#pragma once

#include <vector>

#include "model/expr.hpp"

namespace assay {

/// The operands of a nest of `junction`, which is `And` or `Or`; the formula itself if it is none.
/// A block counts as `And`, and as nothing if it has one statement.
std::vector<const Expr*> partsOf(const Expr& formula, Op junction);

}  // namespace assay
