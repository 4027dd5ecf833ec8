#include "exchange/labels.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "resolve/storage.hpp"

namespace assay {
namespace {

std::vector<std::string> wordsOf(std::string text) {
  std::ranges::replace(text, ',', ' ');
  std::istringstream words(text);
  return {std::istream_iterator<std::string>(words), {}};
}

std::vector<std::string> entriesOf(const ScopeClause& scope) {
  std::vector<std::string> entries;
  if (scope.bitWidth) entries.push_back(fmt::format("{} int", *scope.bitWidth));
  if (scope.sequenceLength) entries.push_back(fmt::format("{} seq", *scope.sequenceLength));
  if (const auto& steps = scope.steps) {
    entries.push_back((steps->least > 1 || !steps->most ? fmt::format("{}..", steps->least) : "") +
                      (steps->most ? std::to_string(*steps->most) : "") + " steps");
  }
  for (const SigScope& entry : scope.sigs)
    entries.push_back(
        fmt::format("{}{} {}", entry.exact ? "exactly " : "", entry.count, entry.sig->name));
  return entries;
}

}  // namespace

std::string descriptionOf(const Command& command) {
  std::string text = (command.kind == CommandKind::Run ? "Run " : "Check ") + command.label;
  const std::vector<std::string> entries = entriesOf(command.scope);
  if (command.scope.overall) text += fmt::format(" for {}", *command.scope.overall);
  if (!entries.empty())
    text += fmt::format(" {} {}", command.scope.overall ? "but" : "for", fmt::join(entries, ", "));
  if (command.expect) text += fmt::format(" expect {}", +*command.expect);
  return text;
}

unsigned resemblance(const Command& command, std::string_view description) {
  std::vector<std::string> given = wordsOf(std::string(description));
  if (given.size() < 2 || given[1] != command.label) return 0;
  // `1..5 steps` and `5 steps` are the same scope.
  for (std::string& word : given) {
    if (word.starts_with("1..") && word != "1..") word.erase(0, 3);
  }
  return given == wordsOf(descriptionOf(command)) ? 2 : 1;
}

std::string witnessLabelOf(const Model& model, const Command& command, const Variable& variable) {
  std::string owner = command.label;
  for (const Function* function : model.functions) {
    if (function->paragraph != command.target && function->paragraph->span.contains(variable.span))
      owner = function->name;
  }
  const bool isNamed = owner.find('$') == std::string::npos;
  return fmt::format("${}{}", isNamed ? owner + "_" : "", variable.name);
}

std::vector<std::pair<std::string, const Function*>> constantsOf(const Model& model) {
  const Module& main = model.storage->modules.front();
  std::vector<Import> modules{{"this", &main}};
  modules.insert(modules.end(), main.imports.begin(), main.imports.end());
  std::vector<std::pair<std::string, const Function*>> constants;
  for (const Import& import : modules) {
    for (const auto& [name, overloads] : import.module->functions) {
      for (const Function* function : overloads) {
        if (!import.module->bundled && function->parameters.empty() &&
            !function->body->type.empty())
          constants.emplace_back(fmt::format("${}/{}", import.alias, name), function);
      }
    }
  }
  return constants;
}

}  // namespace assay
