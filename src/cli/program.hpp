#pragma once

#include <span>
#include <string>

namespace assay {

/// The whole program: returns its exit status. `arguments` do not include the program's name.
int runProgram(std::span<const std::string> arguments);

}  // namespace assay
