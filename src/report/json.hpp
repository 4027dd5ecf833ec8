#pragma once

#include <string>

#include "driver/result.hpp"

namespace assay {

/// One object on one line of ASCII, with its line end.
std::string renderJson(const Result& result);

}  // namespace assay
