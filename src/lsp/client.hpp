#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lsp/protocol.hpp"

namespace assay::lsp {

/// The values are the protocol's.
enum class MessageType : std::uint8_t { Error = 1, Warning = 2, Info = 3, Log = 4 };

/// The editor, as far as the server speaks to it. One thread at a time.
class Client {
 public:
  using Send = std::function<void(std::string_view bytes)>;

  explicit Client(Send send) : send_(std::move(send)) {}

  void answer(const Json& id, Json result) { send_(encodeResult(id, std::move(result))); }
  void refuse(const Json& id, ErrorCode code, const std::string& complaint);
  void notify(std::string_view method, Json params);
  void show(MessageType type, const std::string& message);
  void log(MessageType type, const std::string& message);

  void request(std::string_view method, Json params);
  /// Shows a message with buttons. `chosen` gets the position of the one that is pressed, if any
  /// is.
  void offer(const std::string& message, std::vector<std::string> buttons,
             std::function<void(std::size_t)> chosen);
  void hear(const Message& response);

  /// Asks to be told when a file changes that a model could import.
  void watchModels();
  void refreshLenses();
  /// Begins, updates or ends the progress indicator of `document.run`.
  void showProgress(const Document& document);
  /// The path of the document whose indicator has this token.
  [[nodiscard]] std::optional<std::string> pathInProgress(const Json& token) const;

  Abilities abilities;

 private:
  /// Nothing may be said of it until the editor has accepted its token.
  struct Indicator {
    /// Empty once the work is over.
    std::string path;
    std::string token;
    /// The request that has not been answered yet.
    std::optional<std::int64_t> awaited;
    std::vector<Json> untold;
    bool isRefused = false;
  };

  struct Offer {
    std::vector<std::string> buttons;
    std::function<void(std::size_t)> chosen;
  };

  void tellProgress();

  Send send_;
  std::int64_t requests_ = 0;
  std::vector<Indicator> indicators_;
  /// By the id of their requests.
  std::map<std::int64_t, Offer> offers_;
};

}  // namespace assay::lsp
