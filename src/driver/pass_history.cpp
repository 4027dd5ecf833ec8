#include "driver/pass_history.hpp"

#include <algorithm>

namespace assay {

void PassHistory::add(const Result& result) {
  if (!result.model) return;
  bool anyPasses = false;
  for (const CommandResult& each : result.commands) {
    const std::string& label = each.command->label;
    if (each.failed() && passed_.contains(label)) broken_.insert(label);
    if (!each.asExpected()) continue;
    anyPasses = true;
    passed_.insert(label);
    broken_.erase(label);
  }
  std::erase_if(broken_, [&](const std::string& label) {
    return std::ranges::count(result.model->commands, label, &Command::label) == 0;
  });
  if (anyPasses && broken_.empty()) lastPassing_ = result.model;
}

}  // namespace assay
