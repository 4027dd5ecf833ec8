#pragma once

#include <optional>
#include <vector>

#include "model/model.hpp"
#include "source/diagnostic.hpp"

namespace assay {

struct Formatting {
  /// Each replaces blanks with blanks, and keeps the line breaks.
  std::vector<TextEdit> edits;
  /// If there are any, there are no edits.
  std::vector<Diagnostic> errors;
};

/// What gives a file the standard indentation and spacing. Its imports are not read.
Formatting formatFile(const SourceFile& file, FileId id,
                      std::optional<Dialect> dialect = std::nullopt);

}  // namespace assay
