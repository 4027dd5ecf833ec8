#pragma once

#include "edit/fix.hpp"
#include "report/terminal.hpp"
#include "source/source_file.hpp"

namespace assay {

/// A unified diff for `patch -p0`, in the file's own bytes unless the console is a terminal.
/// Returns false if `patch` could not apply it: the file is in UTF-16, its lines end in a lone
/// carriage return, or a changed line holds control characters, which are escaped even here.
bool writeDiff(Console& console, const Sources& sources, const Fix& fix);

}  // namespace assay
