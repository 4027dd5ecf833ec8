#include "cli/formatting.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <span>
#include <sstream>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "cli/inputs.hpp"
#include "cli/streams.hpp"
#include "driver/files.hpp"
#include "format/format.hpp"
#include "report/snippet.hpp"
#include "resolve/file_finder.hpp"

namespace assay {
namespace {

void print(const SourceFile& file, std::span<const TextEdit> edits, const TextStyle& style) {
  if (!style.terminal) return writeOutput(file.editedBytes(edits));
  Console console(style);
  std::istringstream lines(file.editedText(edits));
  for (std::string line; std::getline(lines, line);) console.write(line).endLine();
  writeOutput(console.text());
}

/// Returns the errors instead, if there are any.
std::vector<Diagnostic> format(const Invocation& invocation, const Sources& sources,
                               Status& status) {
  const FileId id{};
  const SourceFile& file = sources.file(id);
  Formatting formatting = formatFile(file, id, invocation.request.dialect);
  if (!formatting.errors.empty()) return std::move(formatting.errors);
  if (!invocation.onlyCheck && !invocation.write) {
    print(file, formatting.edits, outputStyle(invocation));
  } else if (!formatting.edits.empty() && invocation.write) {
    writeFix(sources, {std::move(formatting.edits)});
  } else if (!formatting.edits.empty()) {
    writeOutput(fmt::format("{}:{}: not formatted\n", printable(file.path()),
                            file.position(formatting.edits.front().span.end).line));
    status = worse(status, Status::Failed);
  }
  return {};
}

}  // namespace

Status runFormatter(const Invocation& invocation) {
  const std::vector<std::string> paths = expandPaths(invocation.paths);
  if (paths.size() > 1 && !invocation.onlyCheck && !invocation.write)
    throw ProgramError("`fmt` prints one file; for several, give --write or --check");
  const FileFinder finder(invocation.request.overlays, /*useDisk=*/true);
  Status status = Status::AsExpected;
  for (const std::string& path : paths) {
    if (invocation.request.stop.requested()) return worse(status, Status::Undecided);
    Sources sources;
    std::vector<Diagnostic> errors;
    try {
      sources.add(finder.mainFile(path));
      errors = format(invocation, sources, status);
    } catch (const DiagnosticError& error) {
      errors = {error.diagnostic()};
    }
    if (errors.empty()) continue;
    // Standard output may be on its way into the file.
    Console console({});
    for (const Diagnostic& error : errors) writeDiagnostic(console, sources, error, path);
    std::ignore = writeAll(STDERR_FILENO, console.text());
    writeError(fmt::format("`{}` is left as it is", path));
    status = Status::Error;
  }
  return status;
}

}  // namespace assay
