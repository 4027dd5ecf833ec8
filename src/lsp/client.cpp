#include "lsp/client.hpp"

#include <utility>

namespace assay::lsp {

void Client::refuse(const Json& id, ErrorCode code, const std::string& complaint) {
  send_(encodeError(id, code, complaint));
}

void Client::notify(std::string_view method, Json params) {
  send_(encodeCall(nullptr, method, std::move(params)));
}

void Client::show(MessageType type, const std::string& message) {
  notify("window/showMessage", {{"type", static_cast<int>(type)}, {"message", message}});
}

void Client::log(MessageType type, const std::string& message) {
  notify("window/logMessage", {{"type", static_cast<int>(type)}, {"message", message}});
}

void Client::refreshLenses() {
  if (abilities.lensRefresh) request("workspace/codeLens/refresh", nullptr);
}

void Client::showProgress(const Document& document) {
  const auto shown = progressTokens_.find(document.path);
  const auto tell = [this](const std::string& token, const Json& value) {
    notify("$/progress", {{"token", token}, {"value", value}});
  };
  if (shown == progressTokens_.end()) {
    if (!document.run || !abilities.progress) return;
    const std::string token = "assay-" + std::to_string(requests_);
    progressTokens_[document.path] = token;
    request("window/workDoneProgress/create", {{"token", token}});
    tell(token, {{"kind", "begin"},
                 {"title", "assay"},
                 {"message", "executing the commands"},
                 {"cancellable", true}});
  } else if (document.run) {
    tell(shown->second, {{"kind", "report"}, {"message", "searching for a fix"}});
  } else {
    tell(shown->second, {{"kind", "end"}});
    progressTokens_.erase(shown);
  }
}

std::optional<std::string> Client::pathInProgress(const Json& token) const {
  for (const auto& [path, own] : progressTokens_) {
    if (token == own) return path;
  }
  return std::nullopt;
}

void Client::request(std::string_view method, Json params) {
  send_(encodeCall(++requests_, method, std::move(params)));
}

}  // namespace assay::lsp
