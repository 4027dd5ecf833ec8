#include "cli/inputs.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "cli/options.hpp"
#include "source/limits.hpp"
#include "support/system.hpp"

namespace assay {
namespace {

std::vector<std::string> modelsBelow(const std::string& folder) {
  namespace fs = std::filesystem;
  std::vector<std::string> models;
  std::error_code failure;
  for (fs::recursive_directory_iterator entry(folder, failure), end; !failure && entry != end;
       entry.increment(failure)) {
    std::error_code ignored;
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (entry->path().extension() == ".als" && !entry->is_directory(ignored)) {
      models.push_back(entry->path().string());
    }
  }
  if (failure) throw ProgramError(fmt::format("cannot read `{}`: {}", folder, failure.message()));
  if (models.empty()) throw ProgramError(fmt::format("there is no .als file in `{}`", folder));
  std::ranges::sort(models);
  return models;
}

/// The next byte of standard input, or `EOF`. It waits even if the stream is non-blocking.
int nextInputByte() {
  while (true) {
    const int byte = std::getchar();
    if (byte != EOF || std::ferror(stdin) == 0 || errno != EAGAIN) return byte;
    std::clearerr(stdin);
    awaitInput(STDIN_FILENO, -1);
  }
}

}  // namespace

std::vector<std::string> expandPaths(std::span<const std::string> arguments) {
  std::vector<std::string> paths;
  for (const std::string& argument : arguments) {
    std::error_code ignored;
    if (argument == "-") {
      paths.emplace_back(kStandardInputName);
    } else if (std::filesystem::is_directory(argument, ignored)) {
      std::ranges::move(modelsBelow(argument), std::back_inserter(paths));
    } else {
      paths.push_back(argument);
    }
  }
  return paths;
}

std::string readStandardInput() {
  std::string bytes;
  for (int byte = 0; (byte = nextInputByte()) != EOF;) {
    bytes += static_cast<char>(byte);
    // The loader refuses it then, and an endless stream ends here.
    if (bytes.size() > limits::kFileBytes) break;
  }
  if (std::ferror(stdin) != 0) {
    throw ProgramError("cannot read standard input: " + std::generic_category().message(errno));
  }
  return bytes;
}

std::optional<std::string> readLine() {
  std::string line;
  int byte = 0;
  while ((byte = nextInputByte()) != EOF && byte != '\n') {
    if (line.size() > limits::kFileBytes)
      throw ProgramError("a line of standard input is too long");
    line += static_cast<char>(byte);
  }
  if (byte == EOF && line.empty()) return std::nullopt;
  constexpr std::string_view kBlanks = " \t\r";
  line.erase(line.find_last_not_of(kBlanks) + 1);
  return line.erase(0, line.find_first_not_of(kBlanks));
}

}  // namespace assay
