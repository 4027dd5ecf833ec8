#pragma once

#include <vector>

#include "diagnose/diagnosis.hpp"
#include "lint/lint.hpp"
#include "source/diagnostic.hpp"

namespace assay {

/// What cannot hold together, each in plain words, followed by the limits of the scope that bear
/// on it. Empty if there is no conflict.
std::vector<Note> conflictNotes(const Model& model, const Diagnosis& diagnosis);

Diagnostic warningOf(const Model& model, const Inconsistency& inconsistency);

}  // namespace assay
