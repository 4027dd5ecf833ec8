#include "report/findings_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "driver/selection.hpp"
#include "prose/narration.hpp"
#include "prose/phrases.hpp"
#include "report/account.hpp"
#include "report/instance_text.hpp"
#include "report/outline.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kIndent = 2;
constexpr std::size_t kMostConflictNotes = 12;
constexpr std::size_t kNearMissesUnasked = 2;

void writeConflict(Console& console, const Sources& sources, const std::vector<Note>& conflict,
                   std::string_view heading) {
  if (conflict.empty()) return;
  console.padTo(kIndent).write(heading, Ink::Cyan).endLine();
  const std::size_t shown = std::min(conflict.size(), kMostConflictNotes);
  for (const Note& note : std::span(conflict).first(shown))
    console.padTo(2 * kIndent).write("* ").paragraph(located(sources, note));
  if (shown < conflict.size())
    console.padTo(2 * kIndent).paragraph(fmt::format("and {} more", conflict.size() - shown));
}

void writeRefutation(Console& console, const Result& result, const Command& command,
                     const Account& account) {
  const Explanation* explanation = result.explanationOf(command);
  if (account.steps.empty() && explanation != nullptr && explanation->refutation) {
    writeConflict(console, *result.sources, account.conflict,
                  explanation->refutation->isMinimal
                      ? "These cannot hold together:"
                      : "These cannot hold together, though fewer may be enough:");
  }
  // An argument of one step is no more than the conflict, so it needs an example.
  const std::size_t wanted = console.style().nearMisses  ? account.nearMisses.size()
                             : account.steps.empty()     ? kNearMissesUnasked
                             : account.steps.size() == 1 ? 1
                                                         : 0;
  for (std::size_t at = 0; at < std::min(wanted, account.nearMisses.size()); ++at) {
    console.endLine();
    writeItem(console, "near miss", withLines(*result.sources, account.nearMisses[at].sentence));
    writeExhibit(console, result, command, {account.nearMisses[at].instance}, "near miss");
  }
}

}  // namespace

void writeHeading(Console& console, const Sources& sources, const Command& command,
                  std::string_view text) {
  console.separate();
  if (command.span.valid()) console.write(placeOf(sources, command.span), Ink::Bold).write(": ");
  console.write(titleOf(command), Ink::Bold).write(text).endLine();
}

void writeItem(Console& console, std::string_view label, std::string_view text) {
  console.padTo(kIndent).write(label, Ink::Cyan).write(": ").paragraph(text);
}

std::string located(const Sources& sources, const Note& note) {
  if (!note.span.valid()) return note.message;
  return fmt::format("{} ({})", note.message, briefPlaceOf(sources, note.span));
}

void writeExhibit(Console& console, const Result& result, const Command& command,
                  const Exhibit& exhibit, std::string_view heading) {
  if (console.style().tables) {
    writeComparison(console, compareInstances(result, command, exhibit), heading);
    if (exhibit.nearest != nullptr)
      console.padTo(kIndent).write("[brackets] mark what differs", Ink::Dim).endLine();
    return;
  }
  const Explanation* explanation = result.explanationOf(command);
  const bool hasStory = explanation != nullptr && explanation->story;
  writeOutline(console, result, command, exhibit,
               hasStory ? relationsIn(*explanation->story) : RelationSet{});
}

void writeExplanation(Console& console, const Result& result, const CommandResult& command) {
  const Sources& sources = *result.sources;
  const Explanation* explanation = result.explanationOf(*command.command);
  if (explanation != nullptr && explanation->sameAs != nullptr) {
    return writeHeading(console, sources, *command.command,
                        " fails for the same reason as " + titleOf(*explanation->sameAs));
  }
  const Account account = accountOf(result, command);
  writeHeading(console, sources, *command.command,
               command.failed() && !result.answersWhy ? " fails" : "");
  if (!command.instance) console.padTo(kIndent).paragraph(capitalized(account.summary) + ".");
  for (std::size_t at = 0; at < account.steps.size(); ++at) {
    console.padTo(kIndent).write(fmt::format("({}) ", at + 1), Ink::Cyan);
    console.paragraph(withLines(sources, account.steps[at]));
  }
  if (!command.instance) return writeRefutation(console, result, *command.command, account);
  if (result.task == Task::Fix || result.answersWhy) return;
  // Tables show the nearest instance too, which is not known yet.
  if (console.style().tables && result.task != Task::Check) return;
  if (result.enumerationOf(*command.command) != nullptr) return;
  console.endLine();
  writeExhibit(console, result, *command.command, result.foundBy(command),
               instanceWord(*command.command));
}

void writeLaterFindings(Console& console, const Result& result, const CommandResult& command,
                        bool namesCommand) {
  const Diagnosis* diagnosis = result.diagnosisOf(*command.command);
  if (diagnosis == nullptr) return;
  const Account account = accountOf(result, command);
  const Exhibit exhibit = result.exhibitOf(command);
  const bool hasOwnSuspect = result.localization.mistakes > 1 && !diagnosis->suspects.empty();
  if (!command.instance && account.findings.empty() && !hasOwnSuspect) return;
  Console own(console.style());
  if (command.instance && (console.style().tables || result.task == Task::Fix))
    writeExhibit(own, result, *command.command, exhibit, instanceWord(*command.command));
  if (!console.style().tables && exhibit.nearest != nullptr &&
      !diagnosis->pairs.front().changes.empty()) {
    writeItem(own, "nearest instance that passes",
              differenceOf(*result.model, diagnosis->pairs.front()));
  }
  if (command.instance)
    writeConflict(own, *result.sources, account.conflict,
                  "no instance passes, since these cannot hold together:");
  for (const std::string& finding : account.findings) writeItem(own, "note", finding);
  if (hasOwnSuspect) {
    const Suspect& first = diagnosis->suspects.front();
    writeItem(own, "suspect", located(*result.sources, {first.span, headlineOf(first)}));
  }
  if (own.text().empty()) return;
  namesCommand ? writeHeading(console, *result.sources, *command.command, "") : console.separate();
  console.verbatim(own.text());
}

}  // namespace assay
