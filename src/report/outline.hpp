#pragma once

#include <string>

#include "driver/result.hpp"
#include "report/terminal.hpp"

namespace assay {

/// One instance in few lines: what never changes, relation by relation or atom by atom, and then
/// each action with what it changed. A large one is cut, but never in the relations of `kept`.
void writeOutline(Console& console, const Result& result, const Command& command,
                  const Exhibit& exhibit, const RelationSet& kept = {});

/// "`link` loses A$0->A$1 and gains A$0->A$0"
std::string differenceOf(const Model& model, const Pair& pair);

}  // namespace assay
