#include "report/wording.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <sstream>

#include "driver/selection.hpp"

namespace assay {
namespace {

/// `words` are in the order of the enumerators.
template <typename Enum, typename... Words>
std::string_view pick(Enum value, Words... words) {
  return std::array<std::string_view, sizeof...(words)>{words...}.at(
      static_cast<std::size_t>(value));
}

}  // namespace

std::string_view programVersion() { return ASSAY_VERSION; }

std::string_view nameOf(Severity severity) { return pick(severity, "error", "warning", "note"); }

std::string_view nameOf(Verdict verdict) {
  return pick(verdict, "sat", "unsat", "unknown", "error");
}

std::string_view nameOf(SuspectKind kind) {
  return pick(kind, "wrong", "conflict", "missing", "declaration", "scope", "assertion");
}

std::string_view nameOf(Ending ending) {
  return pick(ending, "finished", "timeout", "interrupted", "limit");
}

std::string_view wordFor(Status status) {
  return pick(status, "ok", "FAILED", "error", "undecided");
}

Status statusOf(const CommandResult& command) {
  if (command.verdict == Verdict::Error) return Status::Error;
  if (!command.decided()) return Status::Undecided;
  if (command.failed()) return Status::Failed;
  return command.unconfirmed() ? Status::Undecided : Status::AsExpected;
}

std::string outcomeOf(const CommandResult& command) {
  if (command.verdict == Verdict::Error) return "could not be executed";
  if (!command.decided()) return "reached a limit";
  const bool isCheck = command.command->kind == CommandKind::Check;
  std::string outcome =
      command.verdict == Verdict::Sat
          ? (isCheck ? "found a counterexample" : "found an instance")
          : (isCheck ? "no counterexample within the scope" : "no instance within the scope");
  if (command.complete && command.verdict == Verdict::Unsat)
    outcome += ", for traces of any length";
  if (command.command->expectsInstance() == isCheck) {
    outcome += fmt::format(", {} `expect {}`", command.failed() ? "against" : "as in", +isCheck);
  }
  if (command.mayHaveShorter) outcome += "; a shorter trace with more atoms was not ruled out";
  if (command.confirmed)
    outcome += *command.confirmed ? "; double-checked" : "; the double check did not finish";
  return outcome;
}

std::string outcomeOf(const Result& result, const CommandResult& command) {
  std::string outcome = outcomeOf(command);
  const Enumeration* enumeration = result.enumerationOf(*command.command);
  if (enumeration == nullptr || !command.instance) return outcome;
  if (const std::size_t more = enumeration->further.size(); more > 0)
    return outcome +
           fmt::format("; {} more {}", more, enumeration->exhausted ? "and no others" : "so far");
  return outcome + (enumeration->exhausted ? "; there is no other" : "");
}

std::string synopsisOf(const Sources& sources, const Command& command) {
  std::string synopsis = titleOf(command);
  const Span clause = command.scope.span;
  if (clause.valid() && clause != command.span) {
    std::istringstream words{std::string(sources.text(clause))};
    for (std::string word; words >> word;) synopsis += " " + word;
  }
  if (command.expect) synopsis += fmt::format(" expect {}", +*command.expect);
  return synopsis;
}

std::string_view instanceWord(const Command& command) {
  return command.kind == CommandKind::Check ? "counterexample" : "instance";
}

std::string weightOf(const Suspect& suspect) {
  if (!suspect.confidence) return fmt::format("{:.2f}", suspect.score);
  // Nothing that was estimated is certain, or impossible.
  return fmt::format("{}%", std::clamp(std::lround(100 * *suspect.confidence), 1L, 99L));
}

std::string confidenceOf(const Suspect& suspect) {
  return (suspect.confidence ? "confidence " : "score ") + weightOf(suspect);
}

std::string accountOf(const Model& model, const Suspect& suspect) {
  std::string text = fmt::format("{} ({})\n{}", headlineOf(suspect), confidenceOf(suspect),
                                 reasonOf(model, suspect));
  if (!suspect.fix)
    return suspect.suggestion ? text + "\ntry: " + suspect.suggestion->description : text;
  text += "\nverified fix: " + suspect.fix->description;
  for (const std::string& sentence : consequencesOf(model, *suspect.fix)) text += "\n" + sentence;
  return text;
}

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string placeOf(const Sources& sources, Span span) {
  const SourceFile& file = sources.file(span.file);
  const Position start = file.position(span.begin);
  return fmt::format("{}:{}:{}", file.path(), start.line, start.column);
}

std::string briefPlaceOf(const Sources& sources, Span span) {
  if (span.file != FileId{0}) return placeOf(sources, span);
  return fmt::format("line {}", sources.file(span.file).position(span.begin).line);
}

std::vector<const Suspect*> shortList(const std::vector<Suspect>& suspects, std::size_t most,
                                      std::size_t mistakes) {
  constexpr double kCredible = 0.08;
  std::vector<const Suspect*> list;
  for (const Suspect& suspect : suspects) {
    const bool credible =
        !suspect.confidence || list.size() < mistakes ||
        *suspect.confidence >= std::min(kCredible, *suspects.front().confidence / 4);
    if (!suspect.nested && credible && list.size() < most) list.push_back(&suspect);
  }
  return list;
}

}  // namespace assay
