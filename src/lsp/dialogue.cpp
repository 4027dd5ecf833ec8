#include "lsp/dialogue.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <memory>
#include <utility>

#include "prose/question.hpp"
#include "report/wording.hpp"

namespace assay::lsp {
namespace {

/// What a message is about, for as long as it waits for its reply.
struct Round : std::enable_shared_from_this<Round> {
  struct Button {
    std::string title;
    std::function<void()> act;
  };

  Round(Client& editor, Workspace& documents, const Document& document, Result found)
      : client(editor),
        workspace(documents),
        path(document.path),
        sources(document.loaded->sources),
        run(*document.run),
        result(std::move(found)) {}

  void ask(const Question& question) {
    std::vector<std::string> terms;
    for (const auto& [text, value] : question.example)
      terms.push_back(fmt::format("{} = {}", text, value));
    std::vector<Button> buttons;
    constexpr std::array kReplies{std::pair("Yes", Reply::Yes), std::pair("No", Reply::No),
                                  std::pair("Don't know", Reply::DontKnow)};
    for (const auto& [title, reply] : kReplies) {
      buttons.push_back({title, [this, &question, given = reply] {
                           run.answers->add(question, given);
                           goOn();
                         }});
    }
    offer(wordsOf(question) +
              (terms.empty() ? "" : fmt::format(" For example: {}.", fmt::join(terms, ", "))),
          std::move(buttons));
  }

  void conclude() {
    const bool hasTests = !answersAsTests(result).edits.empty();
    std::vector<Button> buttons;
    const auto applying = [&](const char* title, const Fix& fix) {
      buttons.push_back(
          {title, [this, edits = quickFixOf(*result.sources, "", fix.edits).edits] {
             client.request("workspace/applyEdit",
                            {{"edit", Writer(workspace, client.abilities).workspaceEdit(edits)}});
           }});
    };
    if (!result.fixes.empty()) applying("Apply", result.fixes.front());
    if (!result.fixes.empty() && hasTests)
      applying("Apply, and add the answers as tests",
               withAnswersAsTests(result, result.fixes.front()));
    if (result.fixes.empty() && hasTests)
      applying("Add the answers as tests", answersAsTests(result));
    offer(outcome(), std::move(buttons));
  }

  [[nodiscard]] std::string outcome() const {
    if (!result.fixes.empty()) {
      const VerifiedFix& fix = result.fixes.front();
      return fmt::format("Verified fix: {}. {}", fix.description,
                         fmt::join(consequencesOf(*result.model, fix), "; "));
    }
    if (result.localization.suspects.empty()) return "There is nothing to ask.";
    const Suspect& first = result.localization.suspects.front();
    return fmt::format("No convincing fix was found. The first suspect is at {} ({}): {}",
                       briefPlaceOf(*result.sources, first.span), confidenceOf(first),
                       accountOf(*result.model, first));
  }

  void offer(std::string message, std::vector<Button> buttons) {
    for (const Diagnostic& each : result.diagnostics) {
      if (each.code == Code::ContradictoryAnswers)
        message.insert(0, "Your answers contradict each other. ");
    }
    if (!run.answers->text().empty()) {
      buttons.push_back({"Back", [this] {
                           run.answers->takeBack();
                           goOn();
                         }});
    }
    std::vector<std::string> titles;
    for (const Button& button : buttons) titles.push_back(button.title);
    client.offer(
        message, std::move(titles), [self = shared_from_this(), buttons](std::size_t chosen) {
          if (self->isCurrent()) return buttons[chosen].act();
          self->client.show(MessageType::Warning, "the model has changed since this was asked");
        });
  }

  bool isCurrent() {
    if (workspace.find(path) == nullptr) return false;
    workspace.revalidate(path);
    const std::optional<LoadResult>& loaded = workspace.find(path)->loaded;
    return loaded && loaded->sources == sources;
  }

  void goOn() { workspace.debug(path, run.commands, *run.answers); }

  Client& client;
  Workspace& workspace;
  std::string path;
  std::shared_ptr<const Sources> sources;
  Run run;
  Result result;
};

}  // namespace

void showRound(Client& client, Workspace& workspace, const Document& document, Result result) {
  if (!result.model) return client.show(MessageType::Error, result.diagnostics.front().message);
  const auto round = std::make_shared<Round>(client, workspace, document, std::move(result));
  const std::optional<Question>& question = round->result.localization.question;
  question ? round->ask(*question) : round->conclude();
}

}  // namespace assay::lsp
