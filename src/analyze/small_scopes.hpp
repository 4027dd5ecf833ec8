#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "analyze/check.hpp"

namespace assay {

/// Whether `findInSmallScopes` has any to try.
bool hasSmallScopes(const Model& model, const Scope& scope);

/// Whether some sig may have so many atoms that to encode the scope once costs more than to try
/// small ones for several commands.
bool isGenerous(const Model& model, const Scope& scope);

/// A generous scope with at most `spare` atoms of each sig besides those that it must have, unless
/// that is nearly as many. Any other scope stays as it is.
Scope shrunken(const Model& model, const Scope& scope, int spare);

/// A search on a solver of its own. It takes what it spends off `effort`, and its verdict is
/// `Unknown` when that is gone.
Outcome findWithin(const Model& model, const Scope& scope, std::span<const Claim> claims,
                   const AnalysisOptions& options, std::uint64_t& effort);

/// An instance of the claims in `scope`, if a search with far fewer atoms finds one for `effort`.
std::optional<Instance> findInSmallScopes(const Model& model, const Scope& scope,
                                          std::span<const Claim> claims,
                                          const AnalysisOptions& options, std::uint64_t& effort);

}  // namespace assay
