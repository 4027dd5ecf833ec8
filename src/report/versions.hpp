#pragma once

#include <string>

#include "driver/versions.hpp"
#include "report/terminal.hpp"

namespace assay {

std::string renderText(const VersionsResult& result, const TextStyle& style);
std::string renderJson(const VersionsResult& result);

}  // namespace assay
