#include "driver/selection.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edit/glob.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

bool matches(const std::string& selector, const Command& command) {
  return selector == std::to_string(command.index) || selector == command.label ||
         matchesGlob(selector, command.label);
}

std::string listCommands(const Model& model) {
  std::string list;
  for (const Command& command : model.commands) {
    list += fmt::format("{}{} ({})", list.empty() ? "" : ", ", command.label, command.index);
  }
  return list;
}

}  // namespace

std::vector<const Command*> selectCommands(const Model& model,
                                           std::span<const std::string> selectors) {
  for (const std::string& selector : selectors) {
    const auto matched = [&](const Command& command) { return matches(selector, command); };
    if (std::ranges::none_of(model.commands, matched)) {
      throw ModelError(Code::BadSelection, {},
                       fmt::format("no command matches `{}`; the commands are {}", selector,
                                   listCommands(model)));
    }
  }
  std::vector<const Command*> selected;
  for (const Command& command : model.commands) {
    const auto selects = [&](const std::string& selector) { return matches(selector, command); };
    if (selectors.empty() || std::ranges::any_of(selectors, selects)) selected.push_back(&command);
  }
  return selected;
}

std::string titleOf(const Command& command) {
  return (command.kind == CommandKind::Check ? "check " : "run ") + command.label;
}

}  // namespace assay
