#pragma once

#include <string>

#include "driver/result.hpp"

namespace assay {

/// A SARIF 2.1.0 log with one run, written piece by piece so that no model need be kept: the
/// opening, then the entries of each model with commas between those that have any, then the end.
std::string sarifOpening();
/// Comma-separated `result` objects; empty if there is nothing to report.
std::string sarifEntries(const Result& result);
std::string sarifClosing();

}  // namespace assay
