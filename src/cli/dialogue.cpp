// Each round diagnoses the model anew with the answers so far, just as `--answers` would, so a
// dialogue and a script get the same questions. The answers are on disk before the next is asked.

#include "cli/dialogue.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <optional>

#include "cli/inputs.hpp"
#include "cli/interrupt.hpp"
#include "cli/streams.hpp"
#include "driver/answers.hpp"
#include "driver/driver.hpp"
#include "driver/files.hpp"
#include "report/question.hpp"
#include "report/snippet.hpp"
#include "report/text.hpp"
#include "resolve/file_finder.hpp"
#include "support/system.hpp"

namespace assay {
namespace {

/// The first letter of one of `choices`; absent at the end of input.
std::optional<char> choose(std::string_view prompt, std::string_view choices) {
  while (true) {
    writeOutput(prompt);
    std::optional<std::string> line = readLine();
    if (!line) return std::nullopt;
    for (char& each : *line)
      each = static_cast<char>(std::tolower(static_cast<unsigned char>(each)));
    if (*line == "?") *line = "d";
    for (const std::string_view word : {"yes", "no", "don't know", "dont know", "back", "quit"}) {
      if (!line->empty() && word.starts_with(*line) &&
          choices.find(word.front()) != std::string_view::npos)
        return word.front();
    }
  }
}

bool agrees(std::string_view question) {
  return choose(fmt::format("{} [y/n] ", question), "ynq") == 'y';
}

class Dialogue {
 public:
  explicit Dialogue(const Invocation& invocation)
      : request_(invocation.request),
        style_(outputStyle(invocation)),
        ownsFile_(!request_.answers),
        path_(request_.answers.value_or(invocation.paths.front() + ".answers")) {
    request_.path = invocation.paths.front();
    request_.answers = path_;
    std::error_code ignored;
    if (!std::filesystem::exists(path_, ignored)) return;
    answers_ = Answers(FileFinder({}, /*useDisk=*/true).mainFile(path_).bytes());
    say(fmt::format("Going on from the answers in {}.", path_));
  }

  Status run() {
    Result result = diagnose();
    request_.continuesDialogue = true;
    while (result.localization.question && !request_.stop.requested()) {
      if (!ask(result)) {
        if (!answers_.text().empty())
          say(fmt::format("The answers are in {}; the same command goes on from them.", path_));
        return result.status();
      }
      result = diagnose();
    }
    writeOutput(isOpened_ ? renderClosing(result, style_) : renderText(result, style_));
    return result.model && !request_.stop.requested() ? offerToWrite(result) : result.status();
  }

 private:
  void say(const std::string& text) const {
    Console console(style_);
    console.paragraph(text);
    writeOutput(console.text());
  }

  Result diagnose() {
    const StopOnSignal signals(request_.stop);
    ProgressLine progress;
    Request request = request_;
    request.overlays[path_] = answers_.text();
    request.progress = [&](const std::string& doing) { progress.say(doing); };
    request.stop = request_.stop.orWhen([&] {
      progress.tick();
      return false;
    });
    request.onExplained = [&](const Result& known) {
      if (!std::exchange(isOpened_, true)) progress.print(renderOpening(known, style_));
    };
    return execute(request);
  }

  /// Returns false if the author quits.
  bool ask(const Result& result) {
    Console console(style_);
    for (const Diagnostic& each : result.diagnostics) {
      if (each.code == Code::ContradictoryAnswers)
        writeDiagnostic(console, *result.sources, each, result.path);
    }
    const auto asked = std::ranges::count_if(result.model->commands, &Command::isAnswer);
    writeQuestion(console, *result.localization.question, static_cast<std::size_t>(asked) + 1);
    writeOutput("\n" + console.text());
    while (true) {
      const char choice =
          choose("[y]es, [n]o, [d]on't know, [b]ack, [q]uit: ", "yndbq").value_or('q');
      if (choice == 'q') return false;
      if (choice != 'b') {
        answers_.add(*result.localization.question, choice == 'y'   ? Reply::Yes
                                                    : choice == 'n' ? Reply::No
                                                                    : Reply::DontKnow);
      } else if (!answers_.takeBack()) {
        say("There is no answer of this dialogue to take back.");
        continue;
      }
      save();
      return true;
    }
  }

  /// A folder that cannot be written to is no reason to end the dialogue.
  void save() {
    try {
      saveFile(path_, answers_.text());
    } catch (const ModelError& error) {
      say(fmt::format("{}. To keep the answers, copy them:", error.what()));
      Console console(style_);
      console.paragraph(answers_.text());
      writeOutput(console.text());
    }
  }

  Status offerToWrite(const Result& result) {
    const bool fixes =
        !result.fixes.empty() && agrees(result.fixes.size() > 1 ? "\nApply fix 1?" : "\nApply it?");
    const Fix tests = answersAsTests(result);
    const bool appends = !tests.edits.empty() && agrees("Add the answers to the model, as tests?");
    if (fixes || appends) {
      const Fix fix = fixes ? static_cast<const Fix&>(result.fixes.front()) : Fix{};
      writeFix(*result.sources, appends ? withAnswersAsTests(result, fix) : fix,
               result.model->answersFile);
      say(fmt::format("{} written.", fixes && appends ? "The fix and the tests were"
                                     : fixes          ? "The fix was"
                                                      : "The tests were"));
    }
    std::error_code ignored;
    const bool isSpent = appends || answers_.text().empty();
    if (ownsFile_ && isSpent) {
      std::filesystem::remove(path_, ignored);
    } else if (!isSpent) {
      say(fmt::format("The answers are in {}.", path_));
    }
    return result.status();
  }

  Request request_;
  TextStyle style_;
  /// The file of answers is not one that the user named.
  bool ownsFile_;
  std::string path_;
  Answers answers_;
  bool isOpened_ = false;
};

}  // namespace

bool canConverse(const Invocation& invocation) {
  return invocation.request.asks && invocation.request.answers != kGivenAnswersPath &&
         invocation.format == Format::Text && !invocation.write && !invocation.request.hintsOnly &&
         invocation.paths.front() != "-" && terminalWidth(STDIN_FILENO) &&
         terminalWidth(STDOUT_FILENO);
}

Status runDialogue(const Invocation& invocation) { return Dialogue(invocation).run(); }

}  // namespace assay
