#include "lsp/findings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "driver/selection.hpp"
#include "report/account.hpp"
#include "report/wording.hpp"

namespace assay::lsp {
namespace {

constexpr const char* kFailedCode = "failed";
constexpr std::size_t kMostRelated = 20;

void relate(Problem& problem, const Sources& sources, Span span, std::string text) {
  std::optional<Place> place = findPlace(sources, span);
  if (place && problem.related.size() < kMostRelated) {
    problem.related.push_back({std::move(*place), std::move(text)});
  }
}

/// Underlining a whole paragraph would hide the marks inside it.
Span firstLineOf(const Sources& sources, Span span) {
  const std::size_t length = sources.text(span).find('\n');
  if (length != std::string_view::npos) span.end = span.begin + static_cast<std::uint32_t>(length);
  return span;
}

Problem failureOf(const Result& result, const CommandResult& executed) {
  const Sources& sources = *result.sources;
  const Command& command = *executed.command;
  Problem problem{
      findPlace(sources, firstLineOf(sources, command.span)).value_or(Place{result.path}),
      Severity::Error, kFailedCode,
      fmt::format("{} fails: {}", titleOf(command), outcomeOf(executed))};
  const Account account = accountOf(result, executed);
  problem.message += linesOf(account);
  if (const Diagnosis* diagnosis = result.diagnosisOf(command);
      diagnosis != nullptr && !diagnosis->pairs.empty()) {
    for (const Note& note : actionNotes(*result.model, diagnosis->pairs.front()))
      relate(problem, sources, note.span, note.message);
  }
  for (const Note& note : notesOf(account)) relate(problem, sources, note.span, note.message);
  return problem;
}

Problem blameOf(const Model& model, const Suspect& suspect, std::size_t rank,
                const Command& command, const Place& commandPlace) {
  const Sources& sources = *model.sources;
  const Span span =
      suspect.kind == SuspectKind::Missing ? firstLineOf(sources, suspect.span) : suspect.span;
  Problem problem{
      findPlace(sources, span).value_or(commandPlace),
      rank == 1 ? Severity::Warning : Severity::Note, std::string(nameOf(suspect.kind)),
      fmt::format("suspect {} for {}: {}", rank, titleOf(command), accountOf(model, suspect))};
  relate(problem, sources, command.span, titleOf(command) + " fails");
  for (const Span& call : suspect.callChain) {
    relate(problem, sources, call, "reached through this call");
  }
  for (const Note& note : notesOn(suspect)) relate(problem, sources, note.span, note.message);
  return problem;
}

/// The failure, followed by its suspects.
std::vector<Problem> problemsOfFailure(const Result& result, const CommandResult& executed,
                                       std::size_t top) {
  std::vector<Problem> problems{failureOf(result, executed)};
  const Diagnosis* diagnosis = result.diagnosisOf(*executed.command);
  if (diagnosis == nullptr) return problems;
  for (const Suspect* suspect : shortList(diagnosis->suspects, top)) {
    const std::size_t rank = problems.size();
    problems.push_back(
        blameOf(*result.model, *suspect, rank, *executed.command, problems.front().place));
    relate(problems.front(), *result.sources, suspect->span,
           fmt::format("suspect {}: {}", rank, headlineOf(*suspect)));
  }
  return problems;
}

}  // namespace

QuickFix quickFixOf(const Sources& sources, std::string title, std::span<const TextEdit> edits) {
  QuickFix quick{.title = std::move(title)};
  for (const TextEdit& edit : edits) {
    quick.edits.push_back({findPlace(sources, edit.span).value(), edit.text});
  }
  return quick;
}

bool sharesLines(const Place& one, const Place& other) {
  const Range lines{{other.range.start.line, 0}, {other.range.end.line, UINT32_MAX}};
  return one.path == other.path && one.range.touches(lines);
}

std::vector<Problem> problemsOf(const std::string& path, const Sources& sources,
                                std::span<const Diagnostic> diagnostics) {
  std::vector<Problem> problems;
  for (const Diagnostic& diagnostic : diagnostics) {
    Problem problem{findPlace(sources, diagnostic.span).value_or(Place{path}), diagnostic.severity,
                    std::string(entryOf(diagnostic.code).name), diagnostic.message};
    if (const auto& cure = diagnostic.cure)
      problem.cure = quickFixOf(sources, cure->description, cure->edits);
    if (const auto& rival = diagnostic.rivalCure)
      problem.rivalCure = quickFixOf(sources, rival->description, rival->edits);
    if (!diagnostic.help.empty()) problem.message += "\nhelp: " + diagnostic.help;
    for (const Note& note : diagnostic.notes) relate(problem, sources, note.span, note.message);
    problems.push_back(std::move(problem));
  }
  const auto error = std::ranges::find_if(problems, [&](const Problem& each) {
    return each.severity == Severity::Error && each.place.path != path;
  });
  if (error != problems.end()) {
    const PlacedText cause{error->place, error->message};
    problems.insert(
        problems.begin(),
        {Place{path}, Severity::Error, std::string(entryOf(Code::BadImport).name),
         fmt::format("the imported {} has errors", cause.place.path), std::vector{cause}});
  }
  return problems;
}

void Findings::addVerdicts(const Result& result, std::size_t top) {
  std::vector<Diagnostic> diagnostics = result.diagnostics;
  if (result.ending == Ending::TimedOut) {
    diagnostics.back().help = "the setting `timeout` sets the limit";
  }
  others_ = problemsOf(result.path, *result.sources, diagnostics);
  for (const CommandResult& executed : result.commands) {
    commands_[executed.command->index] = {
        fmt::format("{}: {}", wordFor(statusOf(executed)), outcomeOf(executed)),
        executed.failed() ? problemsOfFailure(result, executed, top)
                          : problemsOf(result.path, *result.sources, executed.diagnostics)};
  }
}

void Findings::addFixes(const Result& result) {
  std::vector<QuickFix> found;
  const auto add = [&](const VerifiedFix& fix) {
    const Consequences::Unselected& others = fix.consequences.unselected;
    if (others.broken.empty() && others.open == 0)
      found.push_back(quickFixOf(*result.sources, "Verified fix: " + fix.description, fix.edits));
  };
  std::ranges::for_each(result.fixes, add);
  for (const Suspect& suspect : result.localization.suspects) {
    if (suspect.fix && found.empty()) add(*suspect.fix);
  }
  if (!found.empty()) fixes_ = std::move(found);
}

std::vector<Problem> Findings::problems() const {
  std::vector<Problem> all = others_;
  for (const auto& [index, command] : commands_) {
    for (Problem problem : command.problems) {
      if (problem.code == kFailedCode && !fixes_.empty()) {
        problem.message += "\nhelp: there is a verified quick fix";
      }
      all.push_back(std::move(problem));
    }
  }
  return all;
}

std::string Findings::verdictOf(const Command& command) const {
  const auto found = commands_.find(command.index);
  return found == commands_.end() ? "" : found->second.verdict;
}

bool Findings::fails(const Command& command) const {
  const auto found = commands_.find(command.index);
  return found != commands_.end() &&
         std::ranges::count(found->second.problems, kFailedCode, &Problem::code) > 0;
}

std::span<const QuickFix> Findings::fixesAt(const Place& place) const {
  const auto touched = [&](const Place& other) { return sharesLines(other, place); };
  for (const auto& [index, command] : commands_) {
    if (std::ranges::any_of(command.problems, touched, &Problem::place)) return fixes_;
  }
  for (const QuickFix& fix : fixes_) {
    if (std::ranges::any_of(fix.edits, touched, &PlacedText::place)) return fixes_;
  }
  return {};
}

}  // namespace assay::lsp
