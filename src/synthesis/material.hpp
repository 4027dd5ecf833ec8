#pragma once

#include <memory>
#include <span>

#include "synthesis/bank.hpp"
#include "synthesis/hole.hpp"

namespace assay::synthesis {

/// A bank for a hole at `site`, holding its leaves: the names in scope, the `fresh` variables, and
/// the expressions of the site's own paragraph. Nothing comes from trusted text.
std::unique_ptr<Bank> stockedBank(const Task& task, const Site& site,
                                  std::span<const Variable* const> fresh, Hole& hole,
                                  const sliced::Lanes& lanes, ExprFactory& factory);

}  // namespace assay::synthesis
