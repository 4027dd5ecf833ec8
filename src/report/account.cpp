#include "report/account.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "prose/conflicts.hpp"
#include "prose/narration.hpp"
#include "prose/phrases.hpp"
#include "prose/reasoning.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

std::string summaryOf(const Model& model, const Explanation::Blocked& blocked) {
  const std::string member = quote(model, blocked.member);
  if (blocked.position == 0) return fmt::format("the sequence cannot start with {}", member);
  return fmt::format("the sequence can get through its first {}, but then {} cannot follow",
                     blocked.position == 1 ? "step" : fmt::format("{} steps", blocked.position),
                     member);
}

void addExplanation(const Model& model, const Explanation& explanation, Account& account) {
  if (const auto& story = explanation.story) {
    account.steps = sentencesOf(model, *story);
    if (!story->conclusions.empty()) account.summary = clauseOf(model, story->conclusions.front());
  }
  if (explanation.impossibility)
    account.conflict = conflictNotes(model, *explanation.impossibility);
  if (const auto& refutation = explanation.refutation) {
    account.summary = summaryOf(model, *refutation);
    account.steps = sentencesOf(model, *refutation);
    account.conflict = conflictNotes(model, *refutation);
    for (const explain::NearMiss& miss : refutation->nearMisses)
      account.nearMisses.push_back({sentenceOf(model, *refutation, miss), &miss.instance});
  }
  const bool factsAlone = explanation.refutation && !explanation.refutation->needsGoal;
  if (explanation.blocked && !factsAlone) account.summary = summaryOf(model, *explanation.blocked);
}

}  // namespace

Account accountOf(const Result& result, const CommandResult& command) {
  Account account;
  if (command.failed() && !command.instance)
    account.summary = "what it asks for is impossible within its scope";
  if (const Explanation* explanation = result.explanationOf(*command.command)) {
    // The story of a question quotes that too, and its text is only in the result's sources.
    std::optional<Model> withQuestion;
    if (result.answersWhy) withQuestion.emplace(*result.model).sources = result.sources;
    addExplanation(withQuestion ? *withQuestion : *result.model, *explanation, account);
  }
  if (const Diagnosis* diagnosis = result.diagnosisOf(*command.command))
    account.findings = findingsOf(*diagnosis);
  return account;
}

std::string linesOf(const Account& account) {
  std::string lines;
  const bool isStory =
      !account.steps.empty() && account.nearMisses.empty() && account.conflict.empty();
  if (!account.summary.empty() && !isStory) lines += "\n" + account.summary;
  for (std::size_t at = 0; at < account.steps.size(); ++at)
    lines += fmt::format("\n({}) {}", at + 1, account.steps[at].text);
  for (const std::string& finding : account.findings) lines += "\nnote: " + finding;
  return lines;
}

std::vector<Note> notesOf(const Account& account) {
  if (!account.conflict.empty()) return account.conflict;
  std::vector<Note> notes;
  for (std::size_t at = 0; at < account.steps.size(); ++at) {
    for (const Span place : account.steps[at].places)
      notes.push_back({place, fmt::format("cited in ({})", at + 1)});
  }
  return notes;
}

}  // namespace assay
