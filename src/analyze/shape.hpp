#pragma once

#include <optional>
#include <string>

#include "encode/scope.hpp"
#include "instance/instance.hpp"

namespace assay {

/// How the instance breaks what no `Constraint` spells out, the scope included, if it does.
std::optional<std::string> shapeViolation(const Model& model, const Scope& scope,
                                          const Instance& instance);

}  // namespace assay
