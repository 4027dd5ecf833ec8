#pragma once

#include <optional>
#include <span>
#include <vector>

#include "sat/solver.hpp"

namespace assay {

// All of these spend the solver's current budget, and leave their solution in `Solver::value`.

/// A solution of `hard` that falsifies as few of `soft` as possible: exact partial MaxSAT.
Answer solveNearest(Circuit& circuit, Solver& solver, std::span<const Literal> hard,
                    std::span<const Literal> soft);

/// A solution of `hard` that satisfies many of `wishes`, found quickly and with no guarantee.
Answer solveTowards(Solver& solver, std::span<const Literal> hard, Literals wishes);

/// Starting from the current solution of `hard`, makes true literals of `costs` false until no more
/// can be. Returns the negations of those that end up false.
Literals shrinkSolution(Circuit& circuit, Solver& solver, std::span<const Literal> hard,
                        std::span<const Literal> costs);

/// The indices of a minimal subset of `candidates` that contradicts `hard`, dropping earlier ones
/// first. Absent if there is none; possibly absent or not minimal if the budget runs out.
std::optional<std::vector<std::size_t>> findMinimalCore(Solver& solver,
                                                        std::span<const Literal> hard,
                                                        std::span<const Literal> candidates);

}  // namespace assay
