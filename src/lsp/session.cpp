#include "lsp/session.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "lsp/dialogue.hpp"
#include "lsp/uri.hpp"
#include "report/html.hpp"
#include "report/text.hpp"

namespace assay::lsp {
namespace {

constexpr std::string_view kPublish = "textDocument/publishDiagnostics";

std::string documentUri(const Json& params) { return params.at("textDocument").at("uri"); }

}  // namespace

Session::Session(Client::Send send, std::unique_ptr<Background> background)
    : client_(std::move(send)),
      queries_(workspace_, client_.abilities, shelf_),
      workspace_(*this, mutex_, std::move(background)) {}

void Session::receive(const Message& message) {
  const std::scoped_lock lock(mutex_);
  if (message.kind == Message::Kind::Malformed) {
    client_.refuse(message.id, message.error, message.complaint);
  } else if (message.kind == Message::Kind::Request) {
    guarded(message, [&] { handleRequest(message); });
  } else if (message.kind == Message::Kind::Response) {
    guarded(message, [&] { client_.hear(message); });
  } else if (message.method == "exit") {
    exited_ = true;
  } else if (message.kind == Message::Kind::Notification && stage_ == Stage::Running) {
    guarded(message, [&] { handleNotification(message); });
  }
}

void Session::guarded(const Message& message, const std::function<void()>& work) {
  const auto fail = [&](ErrorCode code, const std::exception& error) {
    if (message.kind == Message::Kind::Request) {
      client_.refuse(message.id, code, error.what());
    } else {
      complain(fmt::format("ignored {}: {}", message.method, error.what()));
    }
  };
  try {
    work();
  } catch (const ProtocolError& error) {
    fail(error.code, error);
  } catch (const DiagnosticError& error) {
    fail(ErrorCode::RequestFailed, error);
  } catch (const Json::exception& error) {
    fail(ErrorCode::InvalidParams, error);
  } catch (const std::exception& error) {
    fail(ErrorCode::InternalError, error);
  }
}

void Session::handleRequest(const Message& request) {
  if (request.method == "initialize") return initialize(request);
  if (stage_ == Stage::Starting) {
    throw ProtocolError(ErrorCode::ServerNotInitialized, "`initialize` has to come first");
  }
  if (stage_ == Stage::ShutDown) {
    throw ProtocolError(ErrorCode::InvalidRequest, "the server has been shut down");
  }
  if (request.method == "shutdown") return shutDown(request);
  if (request.method == "workspace/executeCommand") return handleCommand(request);
  if (request.method == "workspace/symbol")
    return client_.answer(request.id, queries_.workspaceSymbols(request.params));
  if (const Queries::Query query = Queries::named(request.method))
    return ask(request, std::bind_front(query, &queries_), documentUri(request.params));
  throw ProtocolError(ErrorCode::MethodNotFound, "there is no method " + request.method);
}

void Session::handleCommand(const Message& request) {
  const Json& command = request.params.at("command");
  if (command == kExecuteCommand || command == kDebugCommand)
    return ask(request, std::bind_front(&Session::executeCommand, this),
               request.params.at("arguments").at(0));
  if (command != kApplyCommand)
    throw ProtocolError(ErrorCode::InvalidParams, "there is no such command");
  client_.request("workspace/applyEdit", {{"edit", request.params.at("arguments").at(0)}});
  client_.answer(request.id, nullptr);
}

void Session::handleNotification(const Message& notification) {
  const std::string& method = notification.method;
  const Json& params = notification.params;
  if (method == "initialized") {
    client_.watchModels();
  } else if (method == "textDocument/didOpen") {
    setText(params.at("textDocument"), params.at("textDocument").at("text"));
  } else if (method == "textDocument/didChange") {
    change(params);
  } else if (method == "textDocument/didSave") {
    workspace_.saved(documentPath(documentUri(params)));
  } else if (method == "textDocument/didClose") {
    const std::string path = documentPath(documentUri(params));
    answerWaiting(path);
    workspace_.close(path);
  } else if (method == "workspace/didChangeWatchedFiles") {
    workspace_.filesChanged();
  } else if (method == "workspace/didChangeWorkspaceFolders") {
    changeFolders(params.at("event"));
  } else if (method == "workspace/didChangeConfiguration") {
    if (params.at("settings").contains("assay")) configure(params.at("settings").at("assay"));
  } else if (method == "$/cancelRequest") {
    cancel(params.at("id"));
  } else if (method == "window/workDoneProgress/cancel") {
    if (const auto path = client_.pathInProgress(params.at("token"))) workspace_.stopRun(*path);
  }
}

void Session::ask(const Message& request, const Query& query, const std::string& uri) {
  const std::string path = documentPath(uri);
  const Document* document = workspace_.find(path);
  if (document == nullptr) throw ProtocolError(ErrorCode::InvalidParams, uri + " is not open");
  workspace_.revalidate(path);
  if (document->loaded) {
    client_.answer(request.id, query(*document, request.params));
  } else {
    waiting_.push_back({request, query, path});
  }
}

std::vector<Session::Waiting> Session::take(const std::function<bool(const Waiting&)>& chosen) {
  std::vector<Waiting> taken;
  for (Waiting& waiting : std::exchange(waiting_, {})) {
    (chosen(waiting) ? taken : waiting_).push_back(std::move(waiting));
  }
  return taken;
}

void Session::answerWaiting(const std::string& path) {
  const std::vector<Waiting> due = take([&](const Waiting& each) { return each.path == path; });
  for (const Waiting& waiting : due) {
    guarded(waiting.request, [&] {
      const Document& document = workspace_.loadNow(path);
      client_.answer(waiting.request.id, waiting.query(document, waiting.request.params));
    });
  }
}

void Session::initialize(const Message& request) {
  if (stage_ != Stage::Starting) {
    throw ProtocolError(ErrorCode::InvalidRequest, "the server has already been initialized");
  }
  client_.abilities = readAbilities(request.params);
  queries_.folders = readFolders(request.params);
  if (request.params.contains("processId") && request.params.at("processId").is_number_unsigned())
    editorProcess_ = request.params.at("processId").get<int>();
  client_.answer(request.id, initializeResult(client_.abilities));
  stage_ = Stage::Running;
  if (request.params.contains("initializationOptions")) {
    configure(request.params.at("initializationOptions"));
  }
}

void Session::shutDown(const Message& request) {
  stage_ = Stage::ShutDown;
  client_.abilities.lensRefresh = false;
  workspace_.stopEverything();
  for (const Waiting& waiting : std::exchange(waiting_, {})) {
    client_.refuse(waiting.request.id, ErrorCode::RequestCancelled, "the server is shutting down");
  }
  client_.answer(request.id, nullptr);
}

void Session::configure(const Json& settings) {
  try {
    workspace_.configure(readSettings(settings, workspace_.settings()));
  } catch (const ProtocolError& error) {
    client_.show(MessageType::Error, fmt::format("{}; no setting was changed", error.what()));
  }
}

void Session::changeFolders(const Json& event) {
  for (const Json& folder : event.at("removed"))
    std::erase(queries_.folders, pathOfUri(folder.at("uri").get<std::string>()));
  for (const Json& folder : event.at("added"))
    queries_.folders.push_back(pathOfUri(folder.at("uri").get<std::string>()));
}

void Session::setText(const Json& document, const Json& text) {
  const std::string uri = document.at("uri");
  answerWaiting(documentPath(uri));
  workspace_.setText(uri, document.at("version"), text);
}

void Session::change(const Json& params) {
  if (workspace_.find(documentPath(documentUri(params))) == nullptr) {
    throw ProtocolError(ErrorCode::InvalidParams, documentUri(params) + " is not open");
  }
  const Json& changes = params.at("contentChanges");
  if (changes.empty()) return;
  if (!changes.back().value("range", Json()).is_null()) {
    throw ProtocolError(ErrorCode::InvalidParams, "the server asked for whole texts, not ranges");
  }
  setText(params.at("textDocument"), changes.back().at("text"));
}

void Session::cancel(const Json& id) {
  for (const Waiting& waiting : take([&](const Waiting& each) { return each.request.id == id; })) {
    client_.refuse(waiting.request.id, ErrorCode::RequestCancelled, "cancelled");
  }
}

Json Session::executeCommand(const Document& document, const Json& params) {
  const std::size_t index = readIndex(params.at("arguments").at(1));
  if (!document.loaded->model) {
    client_.show(MessageType::Warning, "nothing can be executed while the model has errors");
  } else if (index >= document.loaded->model->commands.size()) {
    throw ProtocolError(ErrorCode::InvalidParams, fmt::format("there is no command {}", index));
  } else if (params.at("command") == kDebugCommand) {
    workspace_.debug(document.path, {index}, Answers());
  } else {
    workspace_.executeCommand(document.path, index);
  }
  return nullptr;
}

void Session::problemsChanged(const std::string& path, const std::vector<Problem>& problems) {
  if (!shelf_.holds(path)) client_.notify(kPublish, writer().diagnostics(path, problems));
}

void Session::modelLoaded(const Document& document) {
  const auto ready = [&](const Waiting& each) { return each.path == document.path; };
  for (const Waiting& waiting : take(ready)) {
    // An earlier answer may have found the model out of date.
    guarded(waiting.request, [&] { ask(waiting.request, waiting.query, document.uri); });
  }
  client_.refreshLenses();
}

void Session::closed(const Document& document) {
  client_.notify(kPublish, {{"uri", document.uri}, {"diagnostics", Json::array()}});
}

void Session::runChanged(const Document& document) {
  client_.showProgress(document);
  client_.refreshLenses();
}

void Session::report(const Result& result) {
  // The report of `assay locate` leaves out the instance of a command that does not fail.
  Result shown = result;
  if (result.status() == Status::AsExpected) shown.task = Task::Check;
  const std::string name = std::filesystem::path(result.path).filename();
  if (client_.abilities.page)
    return client_.notify("assay/page", {{"title", name}, {"html", renderHtml(shown)}});
  const std::string text = renderText(shown, {.terminal = true});
  client_.log(MessageType::Log, text);
  const auto path = client_.abilities.showDocument
                        ? shelf_.put(fmt::format("{}-{}.txt", name, ++reports_), text)
                        : std::nullopt;
  if (!path) return client_.show(MessageType::Info, text);
  client_.request("window/showDocument", {{"uri", uriOfPath(*path)}, {"takeFocus", true}});
}

void Session::diagnosed(const Document& document, Result result) {
  showRound(client_, workspace_, document, std::move(result));
}

void Session::complain(const std::string& message) { client_.log(MessageType::Error, message); }

}  // namespace assay::lsp
