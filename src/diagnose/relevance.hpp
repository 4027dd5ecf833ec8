#pragma once

#include "diagnose/inquiry.hpp"

namespace assay {

/// Sets `Bearing::topic`.
void measureTopics(Inquiry& inquiry);

/// Finds the statements that have no effect, and the predicates left unfinished, among the causes.
/// Sets `Evidence::idle`.
void findIdleStatements(Inquiry& inquiry);

}  // namespace assay
