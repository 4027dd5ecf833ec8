#pragma once

#include <fmt/format.h>

#include "analyze/check.hpp"
#include "analyze/decider.hpp"

namespace assay {

/// Puts into words, for `options.progress`, what a decider is doing.
inline Decider::Observer observerOf(const Model& model, const Command& command,
                                    const AnalysisOptions& options) {
  if (!options.progress) return {};
  return [&](Decider::Phase phase, unsigned length) {
    options.progress(fmt::format(
        "{}: {}{}", command.label, phase == Decider::Phase::Encoding ? "encoding" : "solving",
        model.hasVariableRelations ? fmt::format(" traces of length {}", length) : ""));
  };
}

}  // namespace assay
