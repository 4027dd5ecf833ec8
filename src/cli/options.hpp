#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "driver/request.hpp"

namespace assay {

/// Ends the program with a message on standard error: bad usage, or output that cannot be written.
struct ProgramError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Format : std::uint8_t { Text, Json, Sarif };
enum class ColourChoice : std::uint8_t { Auto, Always, Never };

/// What the command line asks for.
struct Invocation {
  /// The help, the version or a lesson. If there is one, nothing else is to be done.
  std::optional<std::string> answer;
  /// `assay lsp`, which reads only the next member.
  bool serve = false;
  std::optional<int> editorProcess;
  /// `assay fmt`, and its `--check`.
  bool reformat = false;
  bool onlyCheck = false;
  /// For `assay diff`, the version that the one path is compared with.
  std::optional<std::string> oldVersion;
  /// Shared by all the models; its path is empty.
  Request request;
  std::vector<std::string> paths;

  /// The arguments of `--allow` and `--deny`.
  std::vector<std::string> allowed;
  std::vector<std::string> denied;
  Format format = Format::Text;
  ColourChoice colour = ColourChoice::Auto;
  std::size_t listedSuspects = 5;
  bool tables = false;
  bool nearMisses = false;
  std::optional<std::string> htmlFile;
  std::optional<std::string> xmlFolder;
  std::optional<std::string> dotFolder;
  bool write = false;
};

/// `arguments` do not include the program's name. Throws `ProgramError`, or `ModelError` for a code
/// that does not exist.
Invocation parseArguments(std::span<const std::string> arguments);

}  // namespace assay
