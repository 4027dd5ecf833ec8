#include "prose/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "explain/statements.hpp"
#include "prose/narration.hpp"
#include "prose/phrases.hpp"

namespace assay {
namespace {

std::string linesOf(const Model& model, std::span<const Span> places) {
  constexpr std::size_t kMostLines = 8;
  std::set<std::uint32_t> numbers;
  for (const Span place : places)
    numbers.insert(model.sources->file(place.file).position(place.begin).line);
  std::vector<std::string> lines;
  for (const std::uint32_t number : numbers) lines.push_back(std::to_string(number));
  if (lines.size() > kMostLines) {
    lines.resize(kMostLines - 1);
    lines.push_back(fmt::format("{} more", numbers.size() - lines.size()));
  }
  std::string text = (numbers.size() == 1 ? "line " : "lines ") + listOf(lines);
  const FileId file = places.front().file;
  if (file != FileId{0} && std::ranges::count(places, file, &Span::file) == std::ssize(places)) {
    const std::string& path = model.sources->file(file).path();
    text +=
        " of " + (model.sources->file(file).bundled() ? path : path.substr(path.rfind('/') + 1));
  }
  return text;
}

Diagnostic warningOn(const Model& model, const audit::Exclusion& exclusion) {
  Diagnostic told = warning(
      Code::FairnessExcludes, exclusion.fairness,
      fmt::format(
          "this demands {} even where that is impossible, so `{}` never sees the traces that "
          "get stuck there",
          quote(model, exclusion.demanded), exclusion.command->label),
      "demand an action only while its whole guard holds; a check that then fails shows the trace");
  if (const auto& scenario = exclusion.scenario) {
    told.notes.push_back({scenario->moment.span,
                          "no fair trace has a state like this: " + clauseOf(model, *scenario)});
  }
  return told;
}

Diagnostic warningOn(const audit::DeadBranch& branch) {
  using Kind = audit::DeadBranch::Kind;
  const char* what =
      branch.kind == Kind::Then ? "this condition never holds where it is asked"
      : branch.kind == Kind::Else
          ? "this condition always holds where it is asked, and its `else` never applies"
          : "this alternative never holds where it is offered";
  return warning(Code::DeadBranch, branch.span,
                 fmt::format("{}, within the scopes of the commands that were executed", what),
                 "the model or the scope rules the case out, so no command tests it");
}

Diagnostic warningOn(const Model& model, const audit::RedundantFact& fact) {
  Diagnostic told = warning(
      Code::RedundantFact, fact.span,
      fact.followsFrom.empty() ? "this says nothing: it holds by the types and the sigs alone"
                               : "this says nothing that the rest of the model does not",
      "if it was meant to rule something out, it is too weak; else it can be a check");
  std::vector<Span> reasons = fact.followsFrom;
  tidyPlaces(model, reasons);
  for (const Span reason : reasons) {
    const Paragraph* around = explain::paragraphAround(model, reason);
    const bool isNamed = around != nullptr && !around->name.empty();
    told.notes.push_back({reason, fmt::format("it follows from {}{}", quote(model, reason),
                                              isNamed ? " in " + nameOf(model, *around) : "")});
  }
  return told;
}

std::string consequenceOf(const Model& model, const audit::UnneededStatement& statement) {
  if (statement.scenario)
    return "no check would notice that " + clauseOf(model, *statement.scenario);
  return statement.isImplied
             ? "nothing changes, since the rest of the model implies it in this scope"
             : "every command still passes, though no example of the change was found";
}

/// One warning for all those of a paragraph.
Diagnostic warningOn(const Model& model,
                     std::span<const audit::UnneededStatement* const> statements) {
  const audit::UnneededStatement& first = *statements.front();
  if (statements.size() == 1) {
    return warning(Code::UnneededStatement, first.span, "no check needs this statement",
                   "without it, " + consequenceOf(model, first));
  }
  Diagnostic told = warning(Code::UnneededStatement, first.paragraph->nameSpan,
                            fmt::format("no check needs {} of the statements of {}",
                                        statements.size(), nameOf(model, *first.paragraph)));
  for (const audit::UnneededStatement* each : statements)
    told.notes.push_back({each->span, "without this, " + consequenceOf(model, *each)});
  return told;
}

}  // namespace

std::string clauseOf(const Model& model, const audit::Scenario& scenario) {
  std::vector<std::string> actions;
  for (const std::string& action : scenario.actions) actions.push_back("`" + action + "`");
  return (actions.empty() ? "" : "after " + listOf(actions) + ", ") +
         clauseOf(model, scenario.moment);
}

std::string clauseOf(const Model& model, const audit::Support& support) {
  if (!support.places) return "rests on what could not be worked out in time";
  if (support.places->empty()) return "rests on no statement and no declaration of a field";
  std::vector<std::pair<const Paragraph*, std::vector<Span>>> groups;
  for (const Span place : *support.places) {
    const Paragraph* paragraph = explain::paragraphAround(model, place);
    if (paragraph == nullptr) continue;
    if (groups.empty() || groups.back().first != paragraph) groups.push_back({paragraph, {}});
    groups.back().second.push_back(place);
  }
  std::vector<std::string> told;
  for (const auto& [paragraph, places] : groups) {
    const std::string name = nameOf(model, *paragraph);
    told.push_back(paragraph->name.empty() && places.size() == 1
                       ? fmt::format("a fact ({})", linesOf(model, places))
                       : fmt::format("{} ({})", name, linesOf(model, places)));
  }
  return fmt::format("rests on {}{}", support.isMinimal ? "" : "no more than ", listOf(told));
}

std::vector<Diagnostic> warningsOf(const Model& model, const audit::Audit& audit) {
  std::vector<Diagnostic> warnings;
  for (const audit::Exclusion& each : audit.exclusions) warnings.push_back(warningOn(model, each));
  for (const audit::DeadBranch& each : audit.deadBranches) warnings.push_back(warningOn(each));
  for (const audit::RedundantFact& each : audit.redundantFacts)
    warnings.push_back(warningOn(model, each));
  if (!audit.unneeded) return warnings;
  std::map<Span, std::vector<const audit::UnneededStatement*>> byParagraph;
  for (const audit::UnneededStatement& each : *audit.unneeded)
    byParagraph[each.paragraph->span].push_back(&each);
  for (const auto& [paragraph, statements] : byParagraph)
    warnings.push_back(warningOn(model, statements));
  return warnings;
}

std::vector<std::string> openQuestionsOf(const Model& model, const audit::Audit& audit) {
  std::vector<std::string> questions = audit.warnings.open;
  const auto add = [&](const char* what, std::span<const Span> places) {
    if (!places.empty()) questions.push_back(fmt::format("{} ({})", what, linesOf(model, places)));
  };
  add("whether fairness rules out a state", audit.undecided.fairness);
  add("whether some branches apply", audit.undecided.branches);
  add("whether some facts are redundant", audit.undecided.redundancy);
  for (const audit::Support& each : audit.supports) {
    if (!each.places) questions.push_back(fmt::format("what `{}` rests on", each.command->label));
  }
  return questions;
}

}  // namespace assay
