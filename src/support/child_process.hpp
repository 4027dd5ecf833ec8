#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "support/stop.hpp"

namespace assay {

/// Runs a program found on PATH, without a shell, and returns its standard output. Throws
/// `std::system_error` if it cannot be started, `std::runtime_error` with its complaint if it
/// fails, and `Cancelled`, after ending it, once `stop` is requested. On Linux the program
/// also ends if this process is killed.
std::string runChild(std::vector<std::string> command, std::string_view input, const Stop& stop);

}  // namespace assay
