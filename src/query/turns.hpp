#pragma once

#include <array>
#include <cstddef>
#include <functional>

#include "query/meter.hpp"
#include "support/function_ref.hpp"

namespace assay {

/// Empty if there is nothing to do for now.
using Turn = std::function<void()>;

/// Has two lanes work until neither has anything to do. The one that has done less work, by its
/// meter, asks `next` for its turn. So `next` is called for one lane at a time, and in the same
/// order for any number of jobs; only the turns themselves run side by side.
void takeTurns(unsigned jobs, std::array<const Meter*, 2> meters,
               FunctionRef<Turn(std::size_t lane)> next);

}  // namespace assay
