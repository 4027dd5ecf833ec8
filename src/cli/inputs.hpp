#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace assay {

/// The name that reports give to `-`.
constexpr const char* kStandardInputName = "<stdin>";

/// The models that the arguments name, in order. A folder gives the `.als` files below it, sorted,
/// hidden ones aside. Throws `ProgramError` for a folder that has none or cannot be read.
std::vector<std::string> expandPaths(std::span<const std::string> arguments);

/// Throws `ProgramError`.
std::string readStandardInput();

/// The next line of standard input without the blanks around it; absent at the end.
std::optional<std::string> readLine();

}  // namespace assay
