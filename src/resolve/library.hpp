#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace assay {

/// The text of a module that is built into the program, by a name such as "util/ordering".
std::optional<std::string_view> bundledModule(std::string_view name);

/// The names of all such modules, sorted.
std::vector<std::string_view> bundledModuleNames();

}  // namespace assay
