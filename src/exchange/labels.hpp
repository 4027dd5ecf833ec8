// The names that the Analyzer gives to things in an exported instance.

#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/model.hpp"

namespace assay {

/// "Check Acyclic for 5 but 2 Root".
std::string descriptionOf(const Command& command);

/// How well a description from the Analyzer fits: 2 for the label and the scope, 1 for the label.
unsigned resemblance(const Command& command, std::string_view description);

/// `$Acyclic_n`, after the predicate that declares the variable, or else the command.
std::string witnessLabelOf(const Model& model, const Command& command, const Variable& variable);

/// The user's functions that take no argument, each with a label such as `$this/roots`.
std::vector<std::pair<std::string, const Function*>> constantsOf(const Model& model);

}  // namespace assay
