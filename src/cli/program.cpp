#include "cli/program.hpp"

#include <algorithm>
#include <csignal>
#include <new>

#include "cli/batch.hpp"
#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "cli/streams.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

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
