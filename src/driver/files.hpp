#pragma once

#include <string>
#include <string_view>

#include "driver/result.hpp"

namespace assay {

/// Writes all of `bytes` to an open file. Returns 0, or else the `errno`.
int writeAll(int descriptor, std::string_view bytes);

/// Creates or replaces a file in one step, so that a failure leaves it as it was. It follows
/// symbolic links and keeps permissions. Throws `ModelError` naming the file and the cause, also
/// if it is one that `result` was read from.
void saveOutput(const Result& result, const std::string& path, std::string_view bytes);

/// The same for a file that may be among the inputs.
void saveFile(const std::string& path, std::string_view bytes);

/// Saves the edited files in the same way. Throws `ModelError`, having changed no file, if one
/// cannot be written or any of the sources is no longer what was read.
/// The file of answers, if there is one, need not be on disk.
void writeFix(const Sources& sources, const Fix& fix, std::optional<FileId> answers = {});

/// The same for the first fix, if there is one; sets `written`.
void writeFirstFix(Result& result);

}  // namespace assay
