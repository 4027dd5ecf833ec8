#pragma once

#include <span>
#include <string>
#include "support/stop.hpp"

namespace assay {

/// The whole program: returns its exit status. `arguments` do not include the program's name.
int runProgram(std::span<const std::string> arguments, const Stop& stop = {});

}  // namespace assay
