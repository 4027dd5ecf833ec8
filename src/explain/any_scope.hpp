#pragma once

#include <span>

#include "explain/argument.hpp"

namespace assay::explain {

/// Whether the argument is proved to hold however many atoms there are. It must cite no limit of
/// the scope.
Refutation::Generality generalityOf(Dossier& dossier, const Inquiry& inquiry,
                                    std::span<const Derivation> argument);

}  // namespace assay::explain
