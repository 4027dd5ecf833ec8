#pragma once

#include <span>
#include <string>
#include <vector>

#include "model/model.hpp"

namespace assay {

/// The commands that any selector (a label, a glob on labels or an index) matches, in the model's
/// order; all of them if there is no selector. Throws `ModelError`, listing what exists, for a
/// selector that matches nothing.
std::vector<const Command*> selectCommands(const Model& model,
                                           std::span<const std::string> selectors);

/// `check Acyclic`
std::string titleOf(const Command& command);

}  // namespace assay
