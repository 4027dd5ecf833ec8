#pragma once

#include "encode/bounds.hpp"
#include "instance/instance.hpp"

namespace assay {

/// See `ModelFinder::adopt`.
Instance adoptInstance(const Model& model, const Scope& scope, const Bounds& bounds,
                       const Instance& foreign);
/// The same, into the bounds that a `ModelFinder` would have.
Instance adoptInstance(const Model& model, const Scope& scope, const Instance& foreign);

}  // namespace assay
