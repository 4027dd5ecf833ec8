#include "driver/pass_history.hpp"

#include <algorithm>

namespace assay {

void PassHistory::add(const Result& result) {
  if (!result.model) return;
  ++time_;
  for (const CommandResult& each : result.commands) {
    if (each.asExpected()) byLabel_[each.command->label] = {time_, result.model};
  }
  std::erase_if(byLabel_, [&](const auto& each) {
    return std::ranges::count(result.model->commands, each.first, &Command::label) == 0;
  });
}

std::shared_ptr<const Model> PassHistory::lastPassing(const Model& model,
                                                      const std::set<std::size_t>& commands) const {
  const Pass* oldest = nullptr;
  for (std::size_t at = 0; at < model.commands.size(); ++at) {
    const auto pass = byLabel_.find(model.commands[at].label);
    if (pass == byLabel_.end() || (!commands.empty() && !commands.contains(at))) continue;
    if (oldest == nullptr || pass->second.time < oldest->time) oldest = &pass->second;
  }
  return oldest != nullptr ? oldest->model : nullptr;
}

}  // namespace assay
