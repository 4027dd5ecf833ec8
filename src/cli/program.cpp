#include "cli/program.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <new>
#include <utility>

#include "cli/batch.hpp"
#include "cli/dialogue.hpp"
#include "cli/evaluator_loop.hpp"
#include "cli/formatting.hpp"
#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/options.hpp"
#include "cli/streams.hpp"
#include "lsp/server.hpp"
#include "report/versions.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

Status runComparison(const Invocation& invocation) {
  Request request = invocation.request;
  request.path = invocation.paths.front() == "-" ? kStandardInputName : invocation.paths.front();
  const VersionsResult result = executeComparison(*invocation.oldVersion, request);
  writeOutput(invocation.format == Format::Json ? renderJson(result)
                                                : renderText(result, outputStyle(invocation)));
  return result.status();
}

Status runVerb(Invocation invocation) {
  if (invocation.answer) {
    writeOutput(*invocation.answer);
    return Status::AsExpected;
  }
  if (std::ranges::count(invocation.paths, "-") > 0) {
    invocation.request.overlays[kStandardInputName] = readStandardInput();
  }
  Status status = Status::Error;
  withDeepStack([&] {
    if (invocation.request.explore) {
      status = runEvaluatorLoop(invocation);
      return;
    }
    if (canConverse(invocation)) {
      status = runDialogue(invocation);
      return;
    }
    const StopOnSignal signals(invocation.request.stop);
    status = invocation.oldVersion ? runComparison(invocation)
             : invocation.reformat ? runFormatter(invocation)
                                   : runBatch(invocation);
  });
  return status;
}

}  // namespace

int runProgram(std::span<const std::string> arguments, const Stop& stop) {
  // A closed pipe or a limit on file size then fails the write, which is reported.
  for (const int number : {SIGPIPE, SIGXFSZ}) std::signal(number, SIG_IGN);
  try {
    Invocation invocation = parseArguments(arguments);
    invocation.request.stop = stop;
    if (invocation.serve) {
      const StopOnSignal signals(stop);
      return lsp::serve(STDIN_FILENO, STDOUT_FILENO, invocation.editorProcess, stop);
    }
    return static_cast<int>(runVerb(std::move(invocation)));
  } catch (const std::bad_alloc&) {
    writeError("ran out of memory");
    return static_cast<int>(Status::Undecided);
  } catch (const std::exception& error) {
    writeError(error.what());
    return static_cast<int>(Status::Error);
  }
}

}  // namespace assay
