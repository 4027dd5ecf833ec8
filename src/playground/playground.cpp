#include "playground/playground.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "driver/answers.hpp"
#include "driver/driver.hpp"
#include "format/format.hpp"
#include "lint/lint.hpp"
#include "lsp/completion.hpp"
#include "report/graph_folding.hpp"
#include "report/graph_json.hpp"
#include "report/page_data.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

Request requestOf(const Json& question, Task task) {
  const std::string name = question.at("name");
  auto files = question.value("modules", std::map<std::string, std::string>());
  files[name] = question.at("text");
  return {.task = task,
          .path = name,
          .overlays = std::move(files),
          .semantics = {.preventOverflow = question.value("noOverflow", false)},
          .commands = question.value("commands", std::vector<std::string>())};
}

Json drawingOf(const Json& question) {
  const Graph whole = graphFromJson(question.at("graph"));
  const Graph graph =
      fitted(whole, question.value("unfolded", false) ? kUnlimitedRoom : roomOnPage(whole));
  const Layouts layouts = layOut({&graph, 1});
  if (layouts.layouts.empty()) throw std::runtime_error(layouts.failure);
  return drawingJson(graph, layouts.layouts.front());
}

Json listingOf(const Result& result) {
  Json listing = toJson(result);
  listing["files"] = Json::array();
  for (const SourceFile& file : result.sources->files()) {
    if (!file.bundled()) listing["files"].push_back(file.path());
  }
  return listing;
}

LoadResult loadOf(const Json& question) {
  const Request request = requestOf(question, Task::List);
  return loadModel(request.path, {.overlays = request.overlays});
}

/// Offsets are in bytes. Null if the text cannot be parsed.
Json formattingOf(const Json& question) {
  const LoadResult loaded = loadOf(question);
  const Formatting formatting = formatFile(loaded.sources->files().at(0), FileId{0});
  if (!formatting.errors.empty()) return nullptr;
  return arrayOf(formatting.edits, [](const TextEdit& edit) {
    return Json{{"begin", edit.span.begin}, {"end", edit.span.end}, {"text", edit.text}};
  });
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
  if (ask == "commands") {
    const Result result = execute(requestOf(question, Task::List));
    if (result.model) lastModel_ = result.model;
    return listingOf(result);
  }
  if (ask == "complete") return complete(question);
  if (ask == "format") return formattingOf(question);
  if (ask == "draw") return drawingOf(question);
  if (ask == "evaluate") {
    const Explored explored = turnTo(question);
    return toJson(
        explored.exploration.evaluate(question.at("expression"), {}, explored.command.command));
  }
  if (ask == "move") {
    const std::optional<Move> move = moveNamed(question.at("move").get<std::string>());
    if (!move) throw std::invalid_argument("there is no such move");
    const Explored explored = turnTo(question);
    if (!explored.exploration.move(explored.command, *move, {})) return nullptr;
    return lastExhibitData(explored.exploration.result(), explored.command);
  }
  if (ask == "check") return check(question);
  if (ask != "locate" && ask != "fix") throw std::invalid_argument("there is no such question");
  Result result = ask == "fix" ? fix(question) : locate(question);
  explorations_.clear();
  const Result& kept = explorations_.emplace_back(std::move(result)).result();
  Json page = livePageData(kept);
  if (const Fix tests = kept.model ? answersAsTests(kept) : Fix{}; !tests.edits.empty())
    page["tests"] = toJson(kept, tests);
  return page;
}

Json Playground::check(const Json& question) {
  const Request request = requestOf(question, Task::Check);
  if (!question.value("adding", false)) {
    explorations_.clear();
    verdicts_.clear();
    checked_ = loadAndLint(request.path, {.overlays = request.overlays});
  }
  const Result& result = explorations_.emplace_back(execute(request, checked_)).result();
  std::ranges::copy(result.commands, std::back_inserter(verdicts_));
  return livePageData(result);
}

Result Playground::locate(const Json& question) const {
  Request request = requestOf(question, Task::Locate);
  request.asks = request.keepsSession = true;
  if (question.contains("lastPassing")) request.lastPassing = loadOf(question["lastPassing"]).model;
  for (const std::string& answer : question.value("answers", std::vector<std::string>()))
    addAnswers(request, answer);
  if (request.answers || !checked_.model) return execute(request);
  request.known = verdicts_;
  return execute(request, checked_);
}

Result Playground::fix(const Json& question) const {
  const Request request = requestOf(question, Task::Fix);
  const bool goesOn = !explorations_.empty() && explorations_.back().result().session;
  return goesOn ? searchFixes(request, explorations_.back().result()) : execute(request);
}

Json Playground::complete(const Json& question) {
  const LoadResult loaded = loadOf(question);
  const Model* names = loaded.named ? loaded.named.get() : lastModel_.get();
  if (names == nullptr) return Json::array();
  const lsp::Surroundings around(loaded.sources->files().at(0),
                                 question.at("offset").get<std::uint32_t>(), names->dialect);
  if (around.isInProse()) return Json::array();
  return arrayOf(lsp::completionsAt(*names, around), [](const lsp::Completion& completion) {
    return Json{{"label", completion.name}, {"detail", completion.detail}};
  });
}

Playground::Explored Playground::turnTo(const Json& question) {
  std::size_t position = question.at("command");
  for (Exploration& exploration : explorations_) {
    const std::vector<CommandResult>& commands = exploration.result().commands;
    if (position < commands.size()) {
      exploration.show(commands[position], question.at("exhibit"));
      return {exploration, commands[position]};
    }
    position -= commands.size();
  }
  throw std::invalid_argument("that command has not been executed");
}

}  // namespace assay
