#pragma once

#include <span>

#include "query/workbench.hpp"

namespace assay {

/// The smallest of the user's expressions within which arithmetic overflows when the claims are
/// evaluated in the instance, or null.
const Expr* firstOverflow(Workbench& bench, const Instance& instance,
                          std::span<const Claim> claims);

/// The same, but only if with exact arithmetic the instance would not satisfy the claims.
const Expr* decisiveOverflow(Workbench& bench, const Instance& instance,
                             std::span<const Claim> claims);

}  // namespace assay
