#include "playground/playground.hpp"

#include <cstddef>
#include <map>
#include <new>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "driver/driver.hpp"
#include "report/page_data.hpp"

namespace assay {
namespace {

Request requestOf(const Json& question, Task task) {
  const std::string name = question.at("name");
  return {.task = task,
          .path = name,
          .overlays = {{name, question.at("text")}},
          .semantics = {.preventOverflow = question.value("noOverflow", false)},
          .commands = question.value("commands", std::vector<std::string>())};
}

Viewpoint viewpointOf(const Json& question) {
  return {question.value("hidden", std::set<std::string>()), question.value("projected", "")};
}

/// What a viewpoint can hide, and project over.
void addRowNames(const Result& result, Json& page) {
  page["relations"] = page["sigs"] = Json::array();
  if (!result.model) return;
  for (const ShownRelation& relation : shownRelations(*result.model)) {
    if (relation.interest == ShownRelation::Interest::Hidden) continue;
    page["relations"].push_back(relation.name);
    const bool isRoot = relation.sig != nullptr && relation.sig->isTopLevel() &&
                        relation.sig->multiplicity != Multiplicity::One;
    if (isRoot && !result.model->hasVariableRelations) page["sigs"].push_back(relation.name);
  }
  for (const Function* function : result.model->functions) {
    if (isShown(*function))
      page["relations"].push_back(std::string(kFunctionPrefix) + function->name);
  }
}

}  // namespace

std::string Playground::answer(const std::string& question) {
  try {
    return serialize(dispatch(Json::parse(question)));
  } catch (const std::bad_alloc&) {
    return serialize({{"failure", "ran out of memory"}});
  } catch (const std::exception& error) {
    return serialize({{"failure", error.what()}});
  }
}

Json Playground::dispatch(const Json& question) {
  const std::string ask = question.at("ask");
  if (ask == "commands") return toJson(execute(requestOf(question, Task::List)));
  const std::map<std::string, Task> tasks{
      {"check", Task::Check}, {"locate", Task::Locate}, {"fix", Task::Fix}};
  if (tasks.contains(ask)) exploration_.emplace(execute(requestOf(question, tasks.at(ask))));
  if (!exploration_) throw std::invalid_argument("no command has been executed");

  if (ask == "evaluate") {
    const Command* command = turnTo(question).command;
    return toJson(exploration_->evaluate(question.at("expression"), {}, command));
  }
  if (ask == "move") {
    const std::optional<Move> move = moveNamed(question.at("move").get<std::string>());
    if (!move) throw std::invalid_argument("there is no such move");
    if (!exploration_->move(turnTo(question), *move, {})) return nullptr;
  }
  Json page = pageDataOf(exploration_->result(), viewpointOf(question), {});
  addRowNames(exploration_->result(), page);
  return page;
}

const CommandResult& Playground::turnTo(const Json& question) {
  const CommandResult& command =
      exploration_->result().commands.at(question.at("command").get<std::size_t>());
  exploration_->show(command, question.at("exhibit"));
  return command;
}

}  // namespace assay
