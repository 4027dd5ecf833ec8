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
  const auto isAdded = [&](const Command& command) {
    return command.span.valid() &&
           model.sources->file(command.span.file).path() == kAddedCommandsPath;
  };
  const bool selectsAll = selectors.empty() && std::ranges::none_of(model.commands, isAdded);
  std::vector<const Command*> selected;
  for (const Command& command : model.commands) {
    const auto selects = [&](const std::string& selector) { return matches(selector, command); };
    // An answer without `expect` is a question that was left open.
    if (command.isAnswer
            ? command.expect.has_value()
            : selectsAll || isAdded(command) || std::ranges::any_of(selectors, selects))
      selected.push_back(&command);
  }
  return selected;
}

std::map<std::string, std::string> overlaysOf(const Request& request) {
  std::map<std::string, std::string> overlays = request.overlays;
  std::string scope = request.addedScope.value_or("");
  if (!scope.empty() && !scope.starts_with("for ")) scope.insert(0, "for ");
  for (std::size_t at = 0; at < request.added.size(); ++at) {
    const auto& [kind, formula] = request.added[at];
    // The formula may end in a comment.
    const bool needsBreak =
        formula.find("--") != std::string::npos || formula.find("//") != std::string::npos;
    overlays[kAddedCommandsPath] +=
        fmt::format("{} query{} {{ {}{}}} {}\n", kind == CommandKind::Run ? "run" : "check",
                    request.added.size() > 1 ? std::to_string(at + 1) : "", formula,
                    needsBreak ? "\n" : " ", scope);
  }
  return overlays;
}

std::string titleOf(const Command& command) {
  return (command.kind == CommandKind::Check ? "check " : "run ") + command.label;
}

}  // namespace assay
