#include "report/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "diagnose/evidence/tuning.hpp"
#include "driver/selection.hpp"
#include "report/audit_text.hpp"
#include "report/diff.hpp"
#include "report/findings_text.hpp"
#include "report/instance_text.hpp"
#include "report/question.hpp"
#include "report/snippet.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kWidestStatement = 70;
constexpr std::uint64_t kWhole = 100;

class TextView {
 public:
  TextView(const Result& result, const TextStyle& style)
      : result_(result), sources_(*result.sources), console_(style) {}

  std::string opening() && {
    writeDiagnostics(/*late=*/false);
    if (result_.task == Task::List) {
      writeList();
    } else if (result_.task != Task::Eval) {
      writeVerdicts();
      writeStatistics();
      writeInstances();
    }
    return console_.text();
  }

  std::string closing() && {
    if (result_.answersWhy) {
      writeInstances();
    } else if (result_.task == Task::Eval) {
      writeEvaluations();
    } else if (result_.task != Task::List) {
      if (result_.task != Task::Fix || !hasRemedy()) writeFindings();
      writeFixes();
      writeHints();
      writeNextQuestion(console_, result_);
    }
    writeDiagnostics(/*late=*/true);
    if (result_.audit) writeAudit(console_, result_);
    return console_.text();
  }

  std::string exhibit(const CommandResult& command, std::size_t position) && {
    writeNumbered(command, result_.exhibitsOf(command).at(position), position);
    return console_.text();
  }

 private:
  [[nodiscard]] bool hasRemedy() const { return !result_.fixes.empty() || !result_.hints.empty(); }

  /// What has no place in the source is about the run as a whole, and is read last.
  void writeDiagnostics(bool late) {
    for (std::size_t at = 0; at < result_.diagnostics.size(); ++at) {
      const Diagnostic& diagnostic = result_.diagnostics[at];
      const bool isEarly =
          diagnostic.span.valid() && at < result_.earlyDiagnostics.value_or(SIZE_MAX);
      if (isEarly == late) continue;
      console_.separate();
      writeDiagnostic(console_, sources_, diagnostic, result_.path);
    }
  }

  void writeList() {
    if (result_.listed.empty()) return;
    console_.separate();
    const std::size_t width = std::to_string(result_.listed.back()->index).size();
    for (const Command* command : result_.listed) {
      console_.write(fmt::format("{:>{}}  ", command->index, width))
          .write(synopsisOf(sources_, *command), Ink::Bold);
      if (!command->isDefault)
        console_.write(fmt::format("  ({})", briefPlaceOf(sources_, command->span)), Ink::Dim);
      console_.endLine();
    }
  }

  void writeVerdicts() {
    std::size_t width = 0;
    for (const CommandResult& command : result_.commands) {
      width = std::max(width, wordFor(statusOf(command)).size());
    }
    if (width > 0) console_.separate();
    for (const CommandResult& command : result_.commands) {
      const Status status = statusOf(command);
      console_.write(wordFor(status), inkOf(status)).padTo(width + 2);
      console_.write(titleOf(*command.command), Ink::Bold)
          .write(": " + outcomeOf(result_, command));
      console_.endLine();
    }
  }

  void writeStatistics() {
    for (const auto& [command, statistics] : result_.statistics) {
      writeHeading(
          console_, sources_, *command,
          fmt::format(
              ": {} clauses over {} variables{}", statistics.clauses, statistics.variables,
              statistics.states > 1 ? fmt::format(", at {} steps", statistics.states) : ""));
      for (const Statistics::Share& share : statistics.costliest) {
        const std::uint64_t percent = kWhole * share.clauses / statistics.clauses;
        if (percent == 0) break;
        const std::string_view text = sources_.text(share.span);
        console_.write(fmt::format("{:>5}%  ", percent))
            .write(briefPlaceOf(sources_, share.span), Ink::Dim);
        console_.write("  " + clipped(text.substr(0, text.find('\n')), kWidestStatement)).endLine();
      }
    }
  }

  void writeEvaluations() {
    for (const CommandResult& command : result_.commands) {
      const auto found =
          std::ranges::find(result_.evaluations, command.command, &Evaluation::command);
      if (found == result_.evaluations.end()) continue;
      writeHeading(console_, sources_, *command.command,
                   fmt::format(": the value of `{}`", result_.expression));
      writeEvaluation(console_, *result_.model, result_.exhibitsOf(command).at(found->exhibit),
                      *found);
    }
  }

  void writeInstances() {
    for (const CommandResult& command : result_.commands) {
      const bool isExplained = result_.explanationOf(*command.command) != nullptr;
      if (isExplained || (command.failed() && !result_.answersWhy && !command.command->isAnswer))
        writeExplanation(console_, result_, command);
      if (result_.task != Task::Check || result_.audit) continue;
      const std::vector<Exhibit> exhibits = result_.exhibitsOf(command);
      if (result_.enumerationOf(*command.command) != nullptr) {
        for (std::size_t i = 0; i < exhibits.size(); ++i) writeNumbered(command, exhibits[i], i);
      } else if (command.instance && !isExplained && !command.failed()) {
        writeHeading(console_, sources_, *command.command, "");
        writeExhibit(console_, result_, *command.command, exhibits.front(),
                     instanceWord(*command.command));
      }
    }
  }

  void writeNumbered(const CommandResult& command, const Exhibit& exhibit, std::size_t position) {
    const std::string name = fmt::format("{} {}", instanceWord(*command.command), position + 1);
    writeHeading(console_, sources_, *command.command, console_.style().tables ? "" : ": " + name);
    writeExhibit(console_, result_, *command.command, exhibit, name);
  }

  void writeFindings() {
    for (const CommandResult& command : result_.commands)
      writeLaterFindings(console_, result_, command, result_.localization.diagnoses.size() > 1);
    writeSuspects();
  }

  void writeSuspects() {
    const std::vector<Suspect>& ranking = result_.localization.suspects;
    std::vector<const Suspect*> list =
        shortList(ranking, console_.style().suspects, result_.localization.mistakes);
    // The published method's ranking is shown as the paper prints it, subexpressions included.
    if (result_.method == Method::Flack) {
      list.resize(std::min(ranking.size(), console_.style().suspects));
      for (std::size_t i = 0; i < list.size(); ++i) list[i] = &ranking[i];
    }
    for (std::size_t i = 0; i < list.size(); ++i) writeSuspect(*list[i], i + 1);
    if (result_.localization.mistakes > 1 && ranking.front().fix) {
      console_.separate();
      console_.paragraph(
          fmt::format("The first {} are separate mistakes. With all their changes, {}.",
                      result_.localization.mistakes, kVerifiedClaim));
    }
    if (result_.localization.leftUntried && !ranking.empty()) {
      console_.separate();
      console_.paragraph(
          "The search left some corrections untried, and these percentages allow for that.");
    }
    if (list.size() < ranking.size()) {
      console_.separate();
      console_.write(fmt::format("`--format json` has the full ranking of {}.", ranking.size()),
                     Ink::Dim);
      console_.endLine();
    }
    if (ranking.empty() && !result_.localization.diagnoses.empty()) {
      console_.separate();
      console_.write("No suspect was found outside the trusted paragraphs.").endLine();
    }
  }

  /// What a paragraph lacks is in none of its lines, so its first is enough.
  [[nodiscard]] Span underlined(const Suspect& suspect) const {
    Span span = suspect.span;
    if (suspect.kind != SuspectKind::Missing || !span.valid()) return span;
    const std::size_t length = std::min<std::size_t>(sources_.text(span).find('\n'), span.size());
    span.end = span.begin + static_cast<std::uint32_t>(length);
    return span;
  }

  void writeSuspect(const Suspect& suspect, std::size_t rank) {
    const Ink ink = rank == 1 ? Ink::Red : Ink::Yellow;
    console_.separate();
    console_.write(suspect.span.valid() ? placeOf(sources_, suspect.span) : result_.path,
                   Ink::Bold);
    console_.write(": ").write(fmt::format("suspect {}", rank), ink).write(": ");
    console_.write(headlineOf(suspect), Ink::Bold);
    console_.write(fmt::format(" ({})", confidenceOf(suspect)));
    if (const auto& code = suspect.rationale.code)
      console_.write(fmt::format(" [{}]", entryOf(*code).name), Ink::Dim);
    console_.endLine();
    const bool focused = suspect.node != nullptr && !suspect.op.empty();
    writeSnippet(console_, sources_, underlined(suspect), ink,
                 focused ? suspect.node->operatorSpan : Span{});
    writeRemark(console_, "", reasonOf(*result_.model, suspect));
    std::string calls;
    for (const Span call : suspect.callChain) {
      if (call.valid()) calls += (calls.empty() ? "" : ", then ") + briefPlaceOf(sources_, call);
    }
    writeRemark(console_, "called from", calls);
    for (const Note& note : notesOn(suspect)) {
      writeRemark(console_, "note",
                  note.span == suspect.span ? note.message : located(sources_, note));
    }
    if (suspect.fix && result_.localization.mistakes < 2) {
      writeVerified(*suspect.fix);
    } else if (suspect.suggestion) {
      writeRemark(console_, "try", suspect.suggestion->description);
    }
  }

  void writeVerified(const VerifiedFix& fix) {
    writeRemark(console_, "verified fix", fix.description);
    for (const std::string& sentence : consequencesOf(*result_.model, fix))
      writeRemark(console_, "note", sentence);
  }

  /// Why the first fix is needed, since `fix` shows no ranking.
  void writeReasons() {
    const std::vector<Suspect>& ranking = result_.localization.suspects;
    for (std::size_t at = 0; at < ranking.size(); ++at) {
      const std::size_t mistakes = result_.localization.mistakes;
      if (mistakes > 1 ? at >= mistakes : !ranking[at].fix) continue;
      writeItem(
          console_, headlineOf(ranking[at]),
          fmt::format("{} ({})", reasonOf(*result_.model, ranking[at]), confidenceOf(ranking[at])));
    }
  }

  void writeFixes() {
    if (result_.task != Task::Fix) return;
    const std::vector<VerifiedFix>& fixes = result_.fixes;
    PatchObstacle obstacle = PatchObstacle::None;
    for (std::size_t i = 0; i < fixes.size(); ++i) {
      console_.separate();
      console_.write(fmt::format("fix {} of {}", i + 1, fixes.size()), Ink::Green).write(": ");
      console_.paragraph(fixes[i].description);
      if (i == 0) writeReasons();
      if (i == 0) writeAnswers(console_, result_);
      if (result_.model) {
        for (const std::string& sentence : consequencesOf(*result_.model, fixes[i]))
          writeItem(console_, "note", sentence);
      }
      obstacle = std::max(obstacle, writeDiff(console_, sources_, fixes[i]));
    }
    const std::string conclusion = result_.model ? fixConclusion(obstacle) : amendmentConclusion();
    if (conclusion.empty()) return;
    console_.separate();
    console_.paragraph(conclusion);
  }

  [[nodiscard]] std::string fixConclusion(PatchObstacle obstacle) const {
    if (result_.fixes.empty()) {
      if (result_.status() == Status::AsExpected) return "There is nothing to fix.";
      const bool failed = std::ranges::any_of(result_.commands, &CommandResult::failed);
      if (!failed || !result_.hints.empty() || result_.localization.question) return "";
      const std::vector<Suspect>& suspects = result_.localization.suspects;
      return !suspects.empty() && suspects.front().confidence >= tuning::kLikelyPlace
                 ? "The first suspect is probably the place, but no convincing text for it was "
                   "found."
                 : "No convincing fix was found.";
    }
    if (result_.written) return fmt::format("Fix 1 was written. Verified: {}.", kVerifiedClaim);
    constexpr std::array kObstacles{
        "", "; `patch` cannot, because the file is outside the working directory",
        "; `patch` cannot, because of this file's characters"};
    const bool single = result_.fixes.size() == 1;
    return fmt::format("{}: {}. `--write` applies {}{}.",
                       single ? "Verified" : "Each is verified on its own", kVerifiedClaim,
                       single ? "it" : "the first", kObstacles[static_cast<std::size_t>(obstacle)]);
  }

  /// For a model with errors, whose fixes say nothing about its commands.
  [[nodiscard]] std::string amendmentConclusion() const {
    if (result_.fixes.empty()) {
      const bool read = !sources_.files().empty() && result_.ending == Ending::Finished;
      return read && result_.hints.empty() ? "No convincing fix was found for all the errors." : "";
    }
    if (result_.written)
      return "Fix 1 was written, and the model compiles. Run assay again for its commands.";
    if (result_.fixesTie)
      return "The model compiles after each. The first two are about as likely, so `--write` "
             "applies neither.";
    return result_.fixes.size() == 1
               ? "The model then compiles. `--write` applies it."
               : "The model compiles after each. `--write` applies the first.";
  }

  void writeHints() {
    for (const Hint& hint : result_.hints) {
      console_.separate();
      console_.write(placeOf(sources_, hint.places.front()), Ink::Bold).write(": ");
      console_.write("hint", Ink::Green).write(": ").write(hint.text, Ink::Bold).endLine();
      for (const Span place : hint.places) writeSnippet(console_, sources_, place, Ink::Green);
    }
  }

  const Result& result_;
  const Sources& sources_;
  Console console_;
};

}  // namespace

std::string renderText(const Result& result, const TextStyle& style) {
  const std::string opening = renderOpening(result, style);
  return opening +
         (opening.empty() ? TextView(result, style).closing() : renderClosing(result, style));
}

std::string renderOpening(const Result& result, const TextStyle& style) {
  return TextView(result, style).opening();
}

std::string renderClosing(const Result& result, const TextStyle& style) {
  const std::string closing = TextView(result, style).closing();
  return closing.empty() ? "" : "\n" + closing;
}

std::string renderExhibit(const Result& result, const CommandResult& command, std::size_t position,
                          const TextStyle& style) {
  return TextView(result, style).exhibit(command, position);
}

}  // namespace assay
