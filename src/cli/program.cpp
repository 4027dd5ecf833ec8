#include "cli/program.hpp"

#include <algorithm>
#include <atomic>
#include <csignal>
#include <new>

#include "cli/batch.hpp"
#include "cli/inputs.hpp"
#include "cli/options.hpp"
#include "cli/streams.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

/// While it lives, the first Ctrl-C or SIGTERM requests `stop`; a second one ends the process.
class StopOnSignal {
 public:
  explicit StopOnSignal(const Stop& stop) {
    target() = &stop;
    struct sigaction action {};
    action.sa_handler = [](int) {
      if (const Stop* current = target()) current->request();
    };
    action.sa_flags = static_cast<int>(SA_RESETHAND | SA_RESTART);
    for (const int number : {SIGINT, SIGTERM}) sigaction(number, &action, nullptr);
  }
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal() { target() = nullptr; }

 private:
  /// A signal handler has no other way to reach it.
  static std::atomic<const Stop*>& target() {
    static std::atomic<const Stop*> stop{nullptr};
    return stop;
  }
};

Status runInvocation(Invocation invocation) {
  if (invocation.answer) {
    writeOutput(*invocation.answer);
    return Status::AsExpected;
  }
  if (std::ranges::count(invocation.paths, "-") > 0) {
    invocation.request.overlays[kStandardInputName] = readStandardInput();
  }
  const StopOnSignal signals(invocation.request.stop);
  Status status = Status::Error;
  withDeepStack([&] { status = runBatch(invocation); });
  return status;
}

}  // namespace

int runProgram(std::span<const std::string> arguments) {
  // A closed pipe or a limit on file size then fails the write, which is reported.
  for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
  try {
    return static_cast<int>(runInvocation(parseArguments(arguments)));
  } catch (const std::bad_alloc&) {
    writeError("ran out of memory");
    return static_cast<int>(Status::Undecided);
  } catch (const std::exception& error) {
    writeError(error.what());
    return static_cast<int>(Status::Error);
  }
}

}  // namespace assay
