#pragma once

#include <cstdint>
#include <vector>

#include "synthesis/bank.hpp"
#include "synthesis/hole.hpp"

namespace assay::synthesis {

/// The disjunction or conjunction of some formulas of a bank; often of just one.
struct Cover {
  Bank::Entries parts;
  bool conjunction = false;
  unsigned cost = 0;
};

/// Covers of up to four `formulas` that the hole accepts, each cheaper than the one before.
///
/// A part of a disjunction must not hold where the target must fail, so few formulas qualify, and
/// the task is to cover the cells that must hold with them. Conjunctions are the dual. `budget`
/// counts words read.
std::vector<Cover> findFormulas(Hole& hole, const Target& target, const Bank::Entries& formulas,
                                const sliced::Lanes& lanes, std::uint64_t budget);

/// The cover as one would write it: `a and b implies c` for `not a or not b or c`.
const Expr* formulaOf(const Cover& cover, ExprFactory& factory,
                      FunctionRef<const Expr*(const Expr&)> leaf);

/// As an implication, if some of the parts deny something.
const Expr* disjunctionOf(std::vector<const Expr*> parts, ExprFactory& factory);

}  // namespace assay::synthesis
