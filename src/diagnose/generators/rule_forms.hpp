#pragma once

#include "model/model.hpp"

// Each takes the body of a rule, within its quantifier.

namespace assay {

/// `all x: A | lone x.f` says what `f: lone B` does, and `x.f in C` what `f: C` does.
bool isDeclarable(const Expr& formula);

/// Acyclic, irreflexive, symmetric, owned once, a unique key, disjoint, reachable from a root, two
/// paths that agree or are in order, or a path that ends in a smaller sig.
bool isUsualRule(const Expr& formula);

}  // namespace assay
