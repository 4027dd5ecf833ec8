#pragma once

#include "diagnose/context/failure.hpp"

namespace assay {

/// Asks of each place whether another value there would remove the counterexamples, or allow the
/// instance that is wanted. Sets `Suspicion::cause` and `Suspicion::sufficient`.
void findCauses(Workbench& bench, Failure& failure, std::uint64_t work, bool mayDrawMore);

}  // namespace assay
