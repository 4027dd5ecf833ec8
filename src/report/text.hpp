#pragma once

#include <string>

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// The report for a person: its opening and its closing.
std::string renderText(const Result& result, const TextStyle& style = {});
/// What is known before the search for suspects: diagnostics, verdicts, explanations and instances.
std::string renderOpening(const Result& result, const TextStyle& style);
/// The suspects or fixes, and what is said of the run as a whole.
std::string renderClosing(const Result& result, const TextStyle& style);

/// One of `Result::exhibitsOf` the command.
std::string renderExhibit(const Result& result, const CommandResult& command, std::size_t position,
                          const TextStyle& style);

}  // namespace assay
