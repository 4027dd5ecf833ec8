#pragma once

#include <array>
#include <span>
#include <unordered_map>
#include <vector>

#include "flack/findings.hpp"
#include "query/workbench.hpp"

namespace assay {

/// Sorted, each once.
using Atoms = std::vector<Atom>;

/// One instantiation of an expression, in the counterexample and in the nearest instance.
struct Instantiation {
  std::array<bool, 2> truth{};
  /// The atoms of its variables and of its operands: the paper's `cvals` and `svals`.
  std::array<Atoms, 2> atoms;
  bool differs = false;
};

using Instantiations = std::unordered_map<const Expr*, std::vector<Instantiation>>;

/// Evaluates each formula and function body that `roots` reach, once for each way to instantiate
/// it with the `differing` atoms.
Instantiations instantiate(Workbench& bench, const Pair& pair, const Atoms& differing,
                           std::span<const Expr* const> roots);

}  // namespace assay
