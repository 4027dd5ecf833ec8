#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "lsp/client.hpp"
#include "lsp/queries.hpp"
#include "lsp/workspace.hpp"

namespace assay::lsp {

/// One conversation with an editor. Nothing here waits for a solver: a request is answered at
/// once, or as soon as its document has been read.
class Session final : private Observer {
 public:
  /// `send` is called by one thread at a time.
  Session(Client::Send send, std::unique_ptr<Background> background);

  /// Call it on a deep stack, and from the one thread that also calls those below.
  void receive(const Message& message);
  [[nodiscard]] bool exited() const { return exited_; }
  [[nodiscard]] bool wasShutDown() const { return stage_ == Stage::ShutDown; }
  [[nodiscard]] std::optional<int> editorProcess() const { return editorProcess_; }

 private:
  enum class Stage : std::uint8_t { Starting, Running, ShutDown };
  /// Answers a request about a document that has been read.
  using Query = std::function<Json(const Document& document, const Json& params)>;
  struct Waiting {
    Message request;
    Query query;
    std::string path;
  };

  /// Turns what `work` throws into the answer to `message`, or a line in the log.
  void guarded(const Message& message, const std::function<void()>& work);
  void handleRequest(const Message& request);
  void handleCommand(const Message& request);
  void handleNotification(const Message& notification);
  void ask(const Message& request, const Query& query, const std::string& uri);
  /// Removes and returns the waiting requests that are `chosen`.
  std::vector<Waiting> take(const std::function<bool(const Waiting&)>& chosen);
  /// Before the document changes or closes, since these requests are about its present text.
  void answerWaiting(const std::string& path);

  void initialize(const Message& request);
  void shutDown(const Message& request);
  void configure(const Json& settings);
  void changeFolders(const Json& event);
  void setText(const Json& document, const Json& text);
  void change(const Json& params);
  void cancel(const Json& id);

  Json executeCommand(const Document& document, const Json& params);

  void problemsChanged(const std::string& path, const std::vector<Problem>& problems) override;
  void modelLoaded(const Document& document) override;
  void closed(const Document& document) override;
  void runChanged(const Document& document) override;
  void report(const Result& result) override;
  void diagnosed(const Document& document, Result result) override;
  void complain(const std::string& message) override;

  [[nodiscard]] Writer writer() const { return {workspace_, client_.abilities}; }

  std::mutex mutex_;
  Client client_;
  Stage stage_ = Stage::Starting;
  bool exited_ = false;
  std::optional<int> editorProcess_;
  std::vector<Waiting> waiting_;
  Shelf shelf_;
  unsigned reports_ = 0;
  Queries queries_;
  /// Last, since its jobs use all of the above.
  Workspace workspace_;
};

}  // namespace assay::lsp
