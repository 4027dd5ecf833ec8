#include "driver/answers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "prose/question.hpp"

namespace assay {
namespace {

/// The question in words, for whoever reads the test.
std::string commentOn(std::string words, const char* reply) {
  std::ranges::replace(words, '\n', ' ');
  return fmt::format("-- {} {}\n", words, reply);
}

}  // namespace

Answers::Answers(std::string earlier) : earlier_(std::move(earlier)) {
  if (!earlier_.empty() && !earlier_.ends_with('\n')) earlier_ += '\n';
}

void Answers::add(const Question& question, Reply reply) {
  constexpr std::array<std::pair<const char*, const char*>, 3> kReplies{
      {{"Yes.", " expect 1"}, {"No.", " expect 0"}, {"Left open.", ""}}};
  const auto [words, clause] = kReplies.at(static_cast<std::size_t>(reply));
  added_.push_back(commentOn(wordsOf(question), words) + question.command + clause + "\n");
}

bool Answers::takeBack() {
  if (added_.empty()) return false;
  added_.pop_back();
  return true;
}

std::string Answers::text() const {
  std::string text = earlier_;
  for (const std::string& answer : added_) text += answer;
  return text;
}

void addAnswers(Request& request, const std::string& commands) {
  request.answers = kGivenAnswersPath;
  request.overlays[kGivenAnswersPath] += commands + "\n";
}

Fix withAnswersAsTests(const Result& result, Fix fix) {
  std::ranges::copy(answersAsTests(result).edits, std::back_inserter(fix.edits));
  std::ranges::stable_sort(fix.edits, {}, &TextEdit::span);
  return fix;
}

Fix answersAsTests(const Result& result) {
  const SourceFile& main = result.sources->files().front();
  std::string tests;
  for (const Command& answer : result.model->commands) {
    if (!answer.isAnswer || !answer.expect) continue;
    tests += fmt::format("\n{}-- assay: trust\n{}\n",
                         commentOn(wordsOf(*result.model, answer), *answer.expect ? "Yes." : "No."),
                         result.sources->text(answer.span));
  }
  // The end of a Markdown file is not Alloy.
  if (tests.empty() || main.path().ends_with(".md")) return {};
  if (!main.text().empty() && !main.text().ends_with('\n')) tests.insert(0, "\n");
  const auto end = static_cast<std::uint32_t>(main.text().size());
  return {{{{FileId{0}, end, end}, tests}}, "add the answers as tests"};
}

}  // namespace assay
