#include "support/system.hpp"

#include <cstddef>
#include <optional>

#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <cerrno>
#include <climits>
#include <csignal>

namespace assay {

bool awaitInput(int descriptor, int milliseconds) {
  pollfd waiting{descriptor, POLLIN, 0};
  return poll(&waiting, 1, milliseconds) > 0;
}

bool hasEnded(int process) { return kill(process, 0) != 0 && errno == ESRCH; }

std::optional<std::size_t> terminalWidth(int descriptor) {
  if (isatty(descriptor) == 0) return std::nullopt;
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

unsigned deepestNesting() { return UINT_MAX; }

}  // namespace assay
