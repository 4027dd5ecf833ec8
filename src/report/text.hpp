#pragma once

#include <string>

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// The report for a person: diagnostics, verdicts, instances, and then suspects or fixes.
std::string renderText(const Result& result, const TextStyle& style = {});

/// One of `Result::exhibitsOf` the command.
std::string renderExhibit(const Result& result, const CommandResult& command, std::size_t position,
                          const TextStyle& style);

}  // namespace assay
