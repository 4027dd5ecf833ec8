#pragma once

#include <optional>

#include "trial/workbench.hpp"

namespace assay {

/// Whether the formula speaks of the next state, itself or through calls.
bool looksAhead(const Expr& formula);

/// The call of the action that takes the trace from `step` to the next state, with its arguments.
std::optional<Note> actionAt(Workbench& bench, std::size_t command, const Instance& trace,
                             std::size_t step);

}  // namespace assay
