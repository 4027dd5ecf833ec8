#pragma once

#include <cstdint>

#include "edit/fix.hpp"
#include "report/terminal.hpp"
#include "source/source_file.hpp"

namespace assay {

/// Why `patch` could not apply a diff.
enum class PatchObstacle : std::uint8_t {
  None,
  /// The file lies outside the working directory.
  Path,
  /// It is in UTF-16, its lines end in a lone carriage return, or a changed line holds control
  /// characters, which are escaped even in a diff.
  Characters,
};

/// A unified diff for `patch -p0`, in the file's own bytes unless the console is a terminal.
PatchObstacle writeDiff(Console& console, const Sources& sources, const Fix& fix);

}  // namespace assay
