#pragma once

#include <string_view>

#include "report/terminal.hpp"
#include "source/diagnostic.hpp"
#include "source/source_file.hpp"

namespace assay {

/// The source lines of `span`, underlined, with carets under `focus` if that lies within it.
/// Long lines are cut around the span, and long spans lose their middle lines.
void writeSnippet(Console& console, const Sources& sources, Span span, Ink ink, Span focus = {});

/// A remark under a snippet: "help: ...".
void writeRemark(Console& console, std::string_view label, std::string_view text);

/// As compilers print them. `path` stands for the place of one that has none.
void writeDiagnostic(Console& console, const Sources& sources, const Diagnostic& diagnostic,
                     std::string_view path);

}  // namespace assay
