// The lexer, the parser and the formatter, on any bytes.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>

#include "format/format.hpp"

namespace {

using namespace assay;

void checkFormatting(const SourceFile& file) {
  for (const Dialect dialect : {Dialect::Alloy6, Dialect::Alloy4}) {
    const Formatting first = formatFile(file, {}, dialect);
    if (!first.errors.empty() && first.errors.front().code == Code::InternalError) std::abort();
    if (!first.errors.empty()) continue;
    const Formatting second = formatFile({file.path(), file.editedBytes(first.edits)}, {}, dialect);
    if (!second.errors.empty() || !second.edits.empty()) std::abort();
    return;
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  std::optional<SourceFile> file;
  try {
    file.emplace("model.als", std::string(reinterpret_cast<const char*>(data), size));
  } catch (const DiagnosticError&) {
    return 0;
  }
  checkFormatting(*file);
  return 0;
}
