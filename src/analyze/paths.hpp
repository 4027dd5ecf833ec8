#pragma once

#include <span>

#include "encode/scope.hpp"
#include "encode/shortcuts.hpp"
#include "instance/evaluator.hpp"
#include "prove/system.hpp"

namespace assay {

/// The traces of any length that satisfy the claims, as the infinite paths of a transition system.
/// The claim that is sought should come last. Throws `ModelError` or `LimitError`.
Paths pathsOf(const Model& model, const Scope& scope, std::span<const Claim> claims,
              Semantics semantics, const Stop& stop, Shortcuts shortcuts = Shortcuts::On);

}  // namespace assay
