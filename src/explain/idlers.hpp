#pragma once

#include <vector>

#include "explain/history.hpp"

namespace assay::explain {

/// Why the loop of a trace never changes the datum: one action that writes its relation and could
/// fire, or else a few that cannot. The data behind the guards that stop those are added to `data`.
std::vector<Idler> idlersOf(const Telling& telling, const Datum& awaited, std::vector<Datum>& data);

}  // namespace assay::explain
