#pragma once

#include <span>
#include <string>
#include <vector>

#include "driver/request.hpp"
#include "model/model.hpp"

namespace assay {

/// The commands that any selector (a label, a glob on labels or an index) matches, in the model's
/// order; all of them if there is no selector. Throws `ModelError`, listing what exists, for a
/// selector that matches nothing.
std::vector<const Command*> selectCommands(const Model& model,
                                           std::span<const std::string> selectors);

/// `check Acyclic`
std::string titleOf(const Command& command);

/// The request's overlays, with the text of the commands that it adds.
std::map<std::string, std::string> overlaysOf(const Request& request);

}  // namespace assay
