#include "lsp/server.hpp"

#include <poll.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <string_view>

#include "driver/files.hpp"
#include "lsp/framing.hpp"
#include "lsp/session.hpp"
#include "support/parallel.hpp"

namespace assay::lsp {
namespace {

constexpr std::size_t kReadBytes = 65536;
constexpr int kWatchMilliseconds = 500;

bool hasEnded(std::optional<int> process) {
  return process && *process > 0 && kill(*process, 0) != 0 && errno == ESRCH;
}

int converse(int input, int output, std::optional<int> editorProcess) {
  std::atomic<bool> connected = true;
  Session session([&](std::string_view bytes) {
    if (connected && writeAll(output, bytes) != 0) connected = false;
  });
  FrameReader reader;
  std::array<char, kReadBytes> buffer{};
  while (connected && !session.exited()) {
    if (const std::optional<Frame> frame = reader.next()) {
      session.receive(decodeMessage(*frame));
      continue;
    }
    pollfd waiting{input, POLLIN, 0};
    if (poll(&waiting, 1, kWatchMilliseconds) <= 0) {
      if (hasEnded(editorProcess) || hasEnded(session.editorProcess())) break;
      continue;
    }
    const ssize_t count = ::read(input, buffer.data(), buffer.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) break;
    reader.feed({buffer.data(), static_cast<std::size_t>(count)});
  }
  return session.wasShutDown() ? 0 : 1;
}

}  // namespace

int serve(int input, int output, std::optional<int> editorProcess) {
  int status = 1;
  withDeepStack([&] { status = converse(input, output, editorProcess); });
  return status;
}

}  // namespace assay::lsp
