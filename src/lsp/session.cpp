#include "lsp/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "driver/selection.hpp"
#include "report/text.hpp"
#include "report/wording.hpp"

namespace assay::lsp {
namespace {

constexpr std::string_view kPublish = "textDocument/publishDiagnostics";

std::string documentUri(const Json& params) { return params.at("textDocument").at("uri"); }

bool wantsQuickFixes(const Json& params) {
  const Json::json_pointer pointer("/context/only");
  if (!params.contains(pointer) || !params.at(pointer).is_array()) return true;
  const Json& kinds = params.at(pointer);
  return std::any_of(kinds.begin(), kinds.end(),
                     [](const Json& kind) { return kind == "quickfix" || kind == ""; });
}

}  // namespace

Session::Session(Client::Send send) : client_(std::move(send)), workspace_(*this, mutex_) {}

void Session::receive(const Message& message) {
  const std::scoped_lock lock(mutex_);
  if (message.kind == Message::Kind::Malformed) {
    client_.refuse(message.id, message.error, message.complaint);
  } else if (message.kind == Message::Kind::Request) {
    guarded(message, [&] { handleRequest(message); });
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
  } catch (const Json::exception& error) {
    fail(ErrorCode::InvalidParams, error);
  } catch (const std::exception& error) {
    fail(ErrorCode::InternalError, error);
  }
}

void Session::handleRequest(const Message& request) {
  static constexpr std::array<std::pair<std::string_view, Query>, 5> kQueries{{
      {"textDocument/hover", &Session::hover},
      {"textDocument/definition", &Session::definition},
      {"textDocument/documentSymbol", &Session::symbols},
      {"textDocument/codeLens", &Session::lenses},
      {"textDocument/codeAction", &Session::actions},
  }};
  if (request.method == "initialize") return initialize(request);
  if (stage_ == Stage::Starting) {
    throw ProtocolError(ErrorCode::ServerNotInitialized, "`initialize` has to come first");
  }
  if (stage_ == Stage::ShutDown) {
    throw ProtocolError(ErrorCode::InvalidRequest, "the server has been shut down");
  }
  if (request.method == "shutdown") return shutDown(request);
  if (request.method == "workspace/executeCommand") {
    if (request.params.at("command") != kExecuteCommand) {
      throw ProtocolError(ErrorCode::InvalidParams, "there is no such command");
    }
    return ask(request, &Session::executeCommand, request.params.at("arguments").at(0));
  }
  for (const auto& [method, query] : kQueries) {
    if (request.method == method) return ask(request, query, documentUri(request.params));
  }
  throw ProtocolError(ErrorCode::MethodNotFound, "there is no method " + request.method);
}

void Session::handleNotification(const Message& notification) {
  const std::string& method = notification.method;
  const Json& params = notification.params;
  if (method == "textDocument/didOpen") {
    setText(params.at("textDocument"), params.at("textDocument").at("text"));
  } else if (method == "textDocument/didChange") {
    change(params);
  } else if (method == "textDocument/didSave") {
    workspace_.saved(documentPath(documentUri(params)));
  } else if (method == "textDocument/didClose") {
    const std::string path = documentPath(documentUri(params));
    giveUpOn(path);
    workspace_.close(path);
  } else if (method == "workspace/didChangeWatchedFiles") {
    workspace_.filesChanged();
  } else if (method == "workspace/didChangeConfiguration") {
    if (params.at("settings").contains("assay")) configure(params.at("settings").at("assay"));
  } else if (method == "$/cancelRequest") {
    cancel(params.at("id"));
  } else if (method == "window/workDoneProgress/cancel") {
    if (const auto path = client_.pathInProgress(params.at("token"))) workspace_.stopRun(*path);
  }
}

void Session::ask(const Message& request, Query query, const std::string& uri) {
  const std::string path = documentPath(uri);
  const Document* document = workspace_.find(path);
  if (document == nullptr) throw ProtocolError(ErrorCode::InvalidParams, uri + " is not open");
  workspace_.revalidate(path);
  if (document->loaded) {
    client_.answer(request.id, (this->*query)(*document, request.params));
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

void Session::giveUpOn(const std::string& path) {
  for (const Waiting& stale : take([&](const Waiting& each) { return each.path == path; })) {
    client_.refuse(stale.request.id, ErrorCode::ContentModified, "the document has changed");
  }
}

void Session::initialize(const Message& request) {
  if (stage_ != Stage::Starting) {
    throw ProtocolError(ErrorCode::InvalidRequest, "the server has already been initialized");
  }
  client_.abilities = readAbilities(request.params);
  client_.answer(request.id, initializeResult());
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
    workspace_.configure(readSettings(settings));
  } catch (const ProtocolError& error) {
    client_.show(MessageType::Error, fmt::format("{}; no setting was changed", error.what()));
  }
}

void Session::setText(const Json& document, const Json& text) {
  const std::string uri = document.at("uri");
  giveUpOn(documentPath(uri));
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

Json Session::hover(const Document& document, const Json& params) {
  const std::optional<PlacedText> hovered = document.hover(readPoint(params.at("position")));
  return hovered ? writer().hover(*hovered) : Json();
}

Json Session::definition(const Document& document, const Json& params) {
  return writer().locations(document.definitions(readPoint(params.at("position"))));
}

Json Session::symbols(const Document& document, const Json& /*params*/) {
  return writer().symbols(document.path, outlineOf(*document.loaded));
}

Json Session::lenses(const Document& document, const Json& /*params*/) {
  return writer().lenses(document.path, document.lenses());
}

Json Session::actions(const Document& document, const Json& params) {
  if (!wantsQuickFixes(params)) return Json::array();
  return writer().actions(workspace_.fixesAt({document.path, readRange(params.at("range"))}));
}

Json Session::executeCommand(const Document& document, const Json& params) {
  const std::size_t index = readIndex(params.at("arguments").at(1));
  if (!document.loaded->model) {
    client_.show(MessageType::Warning, "nothing can be executed while the model has errors");
  } else if (index >= document.loaded->model->commands.size()) {
    throw ProtocolError(ErrorCode::InvalidParams, fmt::format("there is no command {}", index));
  } else {
    workspace_.executeCommand(document.path, index);
  }
  return nullptr;
}

void Session::problemsChanged(const std::string& path, const std::vector<Problem>& problems) {
  client_.notify(kPublish, writer().diagnostics(path, problems));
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
  std::string summary;
  for (const CommandResult& executed : result.commands) {
    summary += fmt::format("{}{}: {}", summary.empty() ? "" : "; ", titleOf(*executed.command),
                           outcomeOf(executed));
  }
  // The report of `assay locate` leaves out the instance of a command that does not fail.
  Result shown = result;
  if (result.status() == Status::AsExpected) shown.task = Task::Check;
  client_.log(MessageType::Log, renderText(shown, {.terminal = true}));
  if (!summary.empty()) client_.show(MessageType::Info, summary);
}

void Session::complain(const std::string& message) { client_.log(MessageType::Error, message); }

}  // namespace assay::lsp
