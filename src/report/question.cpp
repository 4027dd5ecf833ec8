#include "report/question.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "prose/question.hpp"
#include "report/findings_text.hpp"

namespace assay {

void writeQuestion(Console& console, const Question& question, std::size_t number) {
  console.separate();
  console.write(fmt::format("question {}", number), Ink::Yellow).write(": ");
  console.paragraph(wordsOf(question));
  std::size_t width = 0;
  for (const Question::Term& term : question.example) width = std::max(width, term.text.size());
  constexpr std::string_view kLead = "  for example  ";
  for (const Question::Term& term : question.example) {
    if (&term == &question.example.front()) console.write(kLead, Ink::Dim);
    console.padTo(kLead.size());
    console.write(term.text, Ink::Bold).padTo(kLead.size() + width);
    console.write(" = " + term.value).endLine();
  }
}

void writeNextQuestion(Console& console, const Result& result) {
  const std::optional<Question>& question = result.localization.question;
  if (!question) return;
  const auto asked = std::ranges::count_if(result.model->commands, &Command::isAnswer);
  writeQuestion(console, *question, static_cast<std::size_t>(asked) + 1);
  console.separate();
  console.paragraph(
      "To answer, add this line to a file for `--answers`, with `expect 1` after it for yes, or "
      "`expect 0` for no:");
  console.write("  " + question->command).endLine();
}

void writeAnswers(Console& console, const Result& result) {
  for (const CommandResult& answer : result.commands) {
    if (!answer.command->isAnswer) continue;
    writeItem(console, answer.command->expectsInstance() ? "you said yes" : "you said no",
              wordsOf(*result.model, *answer.command));
  }
}

}  // namespace assay
