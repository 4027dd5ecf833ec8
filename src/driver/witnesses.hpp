#pragma once

#include <vector>

#include "instance/instance.hpp"

namespace assay {

/// The variables that the command's formula declares, also in what it calls.
std::vector<const Variable*> variablesOf(const Command& command);

/// The witnesses of those variables, without the ones of facts, which say little about a command.
std::vector<Binding> witnessesOf(const Command& command, const Instance& instance);

}  // namespace assay
