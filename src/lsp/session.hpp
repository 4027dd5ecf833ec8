#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

#include "lsp/client.hpp"
#include "lsp/workspace.hpp"

namespace assay::lsp {

/// One conversation with an editor. Nothing here waits for a solver: a request is answered at
/// once, or as soon as its document has been read.
class Session final : private Observer {
 public:
  /// `send` is called by one thread at a time.
  explicit Session(Client::Send send);

  /// Call it on a deep stack, and from the one thread that also calls the two below.
  void receive(const Message& message);
  [[nodiscard]] bool exited() const { return exited_; }
  [[nodiscard]] bool wasShutDown() const { return stage_ == Stage::ShutDown; }

 private:
  enum class Stage : std::uint8_t { Starting, Running, ShutDown };
  /// Answers a request about a document that has been read.
  using Query = Json (Session::*)(const Document& document, const Json& params);
  struct Waiting {
    Message request;
    Query query = nullptr;
    std::string path;
  };

  /// Turns what `work` throws into the answer to `message`, or a line in the log.
  void guarded(const Message& message, const std::function<void()>& work);
  void handleRequest(const Message& request);
  void handleNotification(const Message& notification);
  void ask(const Message& request, Query query, const std::string& uri);
  /// Removes and returns the waiting requests that are `chosen`.
  std::vector<Waiting> take(const std::function<bool(const Waiting&)>& chosen);
  void giveUpOn(const std::string& path);

  void initialize(const Message& request);
  void shutDown(const Message& request);
  void configure(const Json& settings);
  void setText(const Json& document, const Json& text);
  void change(const Json& params);
  void cancel(const Json& id);

  Json hover(const Document& document, const Json& params);
  Json definition(const Document& document, const Json& params);
  Json symbols(const Document& document, const Json& params);
  Json lenses(const Document& document, const Json& params);
  Json actions(const Document& document, const Json& params);
  Json executeCommand(const Document& document, const Json& params);

  void problemsChanged(const std::string& path, const std::vector<Problem>& problems) override;
  void modelLoaded(const Document& document) override;
  void closed(const Document& document) override;
  void runChanged(const Document& document) override;
  void report(const Result& result) override;
  void complain(const std::string& message) override;

  [[nodiscard]] Writer writer() const { return {workspace_, client_.abilities}; }

  std::mutex mutex_;
  Client client_;
  Stage stage_ = Stage::Starting;
  bool exited_ = false;
  std::vector<Waiting> waiting_;
  /// Last, since its jobs use all of the above.
  Workspace workspace_;
};

}  // namespace assay::lsp
