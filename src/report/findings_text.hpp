#pragma once

#include <string_view>

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

// What the text report says of one command, apart from suspects and fixes.

/// "model.als:7:1: check Acyclic" and then `text`, after an empty line.
void writeHeading(Console& console, const Sources& sources, const Command& command,
                  std::string_view text);
/// "  label: text"
void writeItem(Console& console, std::string_view label, std::string_view text);
/// The message with its line.
std::string located(const Sources& sources, const Note& note);

/// In outline, or as the tables that the style may ask for. `heading` is for those.
void writeExhibit(Console& console, const Result& result, const Command& command,
                  const Exhibit& exhibit, std::string_view heading);

/// What is known before the search for suspects: the story and its instance, or the argument.
void writeExplanation(Console& console, const Result& result, const CommandResult& command);
/// What that search has added. With `namesCommand`, under a heading of its own.
void writeLaterFindings(Console& console, const Result& result, const CommandResult& command,
                        bool namesCommand);

}  // namespace assay
