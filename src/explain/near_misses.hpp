#pragma once

#include <vector>

#include "explain/conflict.hpp"

namespace assay::explain {

/// For a few members of the conflict, facts first, a small instance that breaks only that member.
std::vector<NearMiss> findNearMisses(const Dossier& dossier, const Inquiry& inquiry);

}  // namespace assay::explain
