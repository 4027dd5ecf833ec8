#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "encode/scope.hpp"
#include "instance/evaluator.hpp"

namespace assay {

/// The size of a command's problem for the solver, and where it comes from.
struct Statistics {
  struct Share {
    Span span;
    std::uint64_t clauses = 0;
  };
  std::uint64_t variables = 0;
  std::uint64_t clauses = 0;
  /// The length of the traces that this is for.
  unsigned states = 1;
  /// The statements and declarations with the most clauses, largest first. What several of them
  /// need counts for the first, and a call's body counts for its own statements.
  std::vector<Share> costliest;
};

/// Both throw what `ModelFinder` does.
Statistics statisticsOf(const Model& model, const Command& command, const Scope& scope,
                        unsigned states, Semantics semantics, const Stop& stop);

/// Satisfiable if a command of a static model has an instance. Comments say which tuple each
/// variable stands for.
std::string dimacsOf(const Model& model, const Command& command, Semantics semantics,
                     const Stop& stop);

}  // namespace assay
