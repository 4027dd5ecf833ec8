#include "lsp/client.hpp"

#include <algorithm>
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

void Client::watchModels() {
  if (!abilities.watchers) return;
  const Json watchers = Json::array({{{"globPattern", "**/*.als"}}, {{"globPattern", "**/*.md"}}});
  const Json registration{{"id", "models"},
                          {"method", "workspace/didChangeWatchedFiles"},
                          {"registerOptions", {{"watchers", watchers}}}};
  request("client/registerCapability", {{"registrations", Json::array({registration})}});
}

void Client::showProgress(const Document& document) {
  const auto shown = std::ranges::find(indicators_, document.path, &Indicator::path);
  if (shown == indicators_.end()) {
    if (!document.run || !abilities.progress) return;
    const std::string token = "assay-" + std::to_string(requests_);
    request("window/workDoneProgress/create", {{"token", token}});
    const Json begin{{"kind", "begin"},
                     {"title", "assay"},
                     {"message", "executing the commands"},
                     {"cancellable", true}};
    indicators_.push_back({document.path, token, requests_, std::vector<Json>(1, begin)});
    return;
  }
  shown->untold.push_back(document.run
                              ? Json{{"kind", "report"}, {"message", "searching for a fix"}}
                              : Json{{"kind", "end"}});
  if (!document.run) shown->path.clear();
  tellProgress();
}

void Client::offer(const std::string& message, std::vector<std::string> buttons,
                   std::function<void(std::size_t)> chosen) {
  Json actions = Json::array();
  for (const std::string& title : buttons) actions.push_back({{"title", title}});
  request(
      "window/showMessageRequest",
      {{"type", static_cast<int>(MessageType::Info)}, {"message", message}, {"actions", actions}});
  offers_[requests_] = {std::move(buttons), std::move(chosen)};
}

void Client::hear(const Message& response) {
  const auto answered = response.id.is_number_integer()
                            ? offers_.extract(response.id.get<std::int64_t>())
                            : decltype(offers_)::node_type();
  if (answered && response.result.contains("title")) {
    const auto& [buttons, chosen] = answered.mapped();
    for (std::size_t at = 0; at < buttons.size(); ++at) {
      if (response.result.at("title") == buttons[at]) chosen(at);
    }
  }
  for (Indicator& indicator : indicators_) {
    if (!indicator.awaited || response.id != *indicator.awaited) continue;
    indicator.awaited.reset();
    indicator.isRefused = response.isRefusal;
  }
  tellProgress();
}

void Client::tellProgress() {
  for (Indicator& indicator : indicators_) {
    if (indicator.awaited) continue;
    for (const Json& value : std::exchange(indicator.untold, {})) {
      if (!indicator.isRefused)
        notify("$/progress", {{"token", indicator.token}, {"value", value}});
    }
  }
  std::erase_if(indicators_,
                [](const Indicator& each) { return each.path.empty() && !each.awaited; });
}

std::optional<std::string> Client::pathInProgress(const Json& token) const {
  for (const Indicator& indicator : indicators_) {
    if (token == indicator.token && !indicator.path.empty()) return indicator.path;
  }
  return std::nullopt;
}

void Client::request(std::string_view method, Json params) {
  send_(encodeCall(++requests_, method, std::move(params)));
}

}  // namespace assay::lsp
