#pragma once

#include <map>
#include <vector>

#include "edit/fix.hpp"

namespace assay {

/// The edits of a fix for each file that it changes, in source order.
inline std::map<FileId, std::vector<TextEdit>> editsByFile(const Fix& fix) {
  std::map<FileId, std::vector<TextEdit>> byFile;
  for (const TextEdit& edit : fix.edits) byFile[edit.span.file].push_back(edit);
  return byFile;
}

}  // namespace assay
