#pragma once

#include <functional>

#include "analyze/check.hpp"

namespace assay {

/// Decides a command in a bounded scope, preferring an instance with few atoms. If it turns out to
/// be hard, a second strategy races the usual one, on a thread of its own if `threads` then says
/// that there are two.
Outcome decideBounded(const Model& model, const Command& command, const Scope& scope,
                      const AnalysisOptions& options, const std::function<unsigned()>& threads);

}  // namespace assay
