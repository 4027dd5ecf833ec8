#include "lsp/server.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstddef>
#include <memory>
#include <optional>
#include <string_view>
#include <utility>

#include "driver/files.hpp"
#include "lsp/framing.hpp"
#include "lsp/session.hpp"
#include "support/parallel.hpp"
#include "support/system.hpp"

namespace assay::lsp {
namespace {

constexpr std::size_t kReadBytes = 65536;
constexpr int kWatchMilliseconds = 200;

bool isGone(std::optional<int> process) { return process && *process > 0 && hasEnded(*process); }

class Conversation {
 public:
  Conversation(int input, int output, std::optional<int> editorProcess, Stop stop)
      : input_(input),
        editorProcess_(editorProcess),
        stop_(std::move(stop)),
        session_(
            [this, output](std::string_view bytes) {
              if (connected_ && writeAll(output, bytes) != 0) connected_ = false;
            },
            makeBackground()) {}

  int run() {
    while (attend(kWatchMilliseconds)) {
      if (cooperative_ != nullptr) cooperative_->runWaiting();
    }
    return session_.wasShutDown() ? 0 : 1;
  }

 private:
  std::unique_ptr<Background> makeBackground() {
    if (kHasThreads) return std::make_unique<ThreadedBackground>();
    auto background = std::make_unique<CooperativeBackground>([this] { return attend(0); });
    cooperative_ = background.get();
    return background;
  }

  [[nodiscard]] bool goesOn() const {
    return listening_ && connected_ && !session_.exited() && !stop_.requested();
  }

  /// Handles what comes within so long.
  bool attend(int milliseconds) {
    if (!goesOn()) return false;
    if (!awaitInput(input_, milliseconds))
      return listening_ = !isGone(editorProcess_) && !isGone(session_.editorProcess());
    const ssize_t count = ::read(input_, buffer_.data(), buffer_.size());
    if (count <= 0) return listening_ = count < 0 && (errno == EINTR || errno == EAGAIN);
    reader_.feed({buffer_.data(), static_cast<std::size_t>(count)});
    for (std::optional<Frame> frame; goesOn() && (frame = reader_.next());)
      session_.receive(decodeMessage(*frame));
    return goesOn();
  }

  int input_;
  std::optional<int> editorProcess_;
  Stop stop_;
  bool listening_ = true;
  std::atomic<bool> connected_ = true;
  FrameReader reader_;
  std::array<char, kReadBytes> buffer_{};
  CooperativeBackground* cooperative_ = nullptr;
  Session session_;
};

}  // namespace

int serve(int input, int output, std::optional<int> editorProcess, const Stop& stop) {
  int status = 1;
  withDeepStack([&] { status = Conversation(input, output, editorProcess, stop).run(); });
  return status;
}

}  // namespace assay::lsp
