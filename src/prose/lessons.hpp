#pragma once

#include <string>

#include "source/codes.hpp"

namespace assay {

/// What `assay explain` says of a code: its section of docs/codes.md, as plain text.
std::string lessonOf(Code code);

/// Every code with its title, a line each.
std::string listOfCodes();

}  // namespace assay
