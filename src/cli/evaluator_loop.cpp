#include "cli/evaluator_loop.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/streams.hpp"
#include "driver/driver.hpp"
#include "driver/exploration.hpp"
#include "driver/files.hpp"
#include "report/json.hpp"
#include "report/text.hpp"
#include "support/system.hpp"

namespace assay {
namespace {

constexpr std::string_view kInstructions =
    "Type an expression, `:show`, or `:next` with any, configuration, trace, first-state or\n"
    "fork:STEP. `:quit` or the end of input leaves.\n";

class EvaluatorLoop {
 public:
  EvaluatorLoop(const Invocation& invocation, Result result)
      : invocation_(invocation), style_(outputStyle(invocation)), exploration_(std::move(result)) {}

  Status run() {
    const bool interactive = terminalWidth(STDIN_FILENO).has_value();
    if (interactive) {
      show();
      writeAll(STDERR_FILENO, fmt::format("\n{}", kInstructions));
    }
    while (!invocation_.request.stop.requested()) {
      if (interactive) writeAll(STDERR_FILENO, "> ");
      const std::optional<std::string> line = readLine();
      if (!line || *line == ":quit") break;
      if (!line->empty()) answerSafely(*line);
    }
    return status_;
  }

 private:
  void answerSafely(const std::string& line) {
    const StopOnSignal signals(invocation_.request.stop);
    try {
      answer(line, invocation_.request.stop.child(invocation_.request.timeout));
    } catch (const Cancelled&) {
      complain("stopped before there was an answer", Status::Undecided);
    } catch (const DiagnosticError& error) {
      complain(error.what(), Status::Error);
    }
  }

  void answer(const std::string& line, const Stop& stop) {
    if (!line.starts_with(':')) return print(exploration_.evaluate(line, stop));
    for (const std::string_view word : {":why ", ":whynot "}) {
      if (line.starts_with(word))
        return print(exploration_.why(line.substr(word.size()), word == ":whynot ", stop));
    }
    if (line == ":show") return show();
    constexpr std::string_view kNext = ":next ";
    const std::optional<Move> move = line == ":next" ? Move{}
                                     : line.starts_with(kNext)
                                         ? moveNamed(line.substr(kNext.size()))
                                         : std::nullopt;
    if (!move)
      return complain(
          fmt::format("`{}` is none of :why EXPR, :whynot EXPR, :show, :next [{}] and :quit", line,
                      kMoveNames),
          Status::Error);
    bool moved = false;
    for (const CommandResult& command : exploration_.result().commands)
      moved |= exploration_.move(command, *move, stop);
    if (moved || isJson()) return show();
    writeOutput("There is no other within the scope.\n");
  }

  void print(const Result& result) {
    status_ = worse(status_, result.status());
    writeOutput(isJson() ? renderJson(result) : renderText(result, style_));
  }

  void show() const {
    const Result& result = exploration_.result();
    if (isJson()) return writeOutput(renderJson(result));
    for (const CommandResult& command : result.commands) {
      if (command.instance)
        writeOutput(renderExhibit(result, command, exploration_.shown(command), style_));
    }
  }

  void complain(std::string_view message, Status status) {
    writeError(message);
    status_ = worse(status_, status);
  }

  [[nodiscard]] bool isJson() const { return invocation_.format == Format::Json; }

  const Invocation& invocation_;
  TextStyle style_;
  Exploration exploration_;
  Status status_ = exploration_.result().status();
};

Result executeFirst(const Invocation& invocation) {
  Request request = invocation.request;
  request.path = invocation.paths.front();
  const StopOnSignal signals(request.stop);
  return execute(request);
}

}  // namespace

Status runEvaluatorLoop(const Invocation& invocation) {
  Result result = executeFirst(invocation);
  const bool ready = result.status() != Status::Error &&
                     std::ranges::any_of(result.commands, [](const CommandResult& each) {
                       return each.instance.has_value();
                     });
  if (!ready || !result.diagnostics.empty()) {
    if (invocation.format != Format::Json) {
      writeOutput(renderText(result, outputStyle(invocation)));
    } else if (!ready) {
      writeOutput(renderJson(result));
    }
  }
  return ready ? EvaluatorLoop(invocation, std::move(result)).run() : result.status();
}

}  // namespace assay
