#include "report/versions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <vector>

#include "prose/phrases.hpp"
#include "prose/versions.hpp"
#include "report/findings_text.hpp"
#include "report/json_values.hpp"
#include "report/snippet.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

using VersionChange = compare::Finding::Change;

/// The witness as the result of its command, for the views of instances.
Result resultShowing(const VersionsResult& whole, const compare::Witness& witness) {
  const std::shared_ptr<const Model>& model = whole.comparison->models.at(index(witness.side));
  const Result& version = whole.versions.at(index(witness.side));
  const Command* command = &model->commands.at(witness.command);
  return {.task = Task::Check,
          .semantics = version.semantics,
          .path = version.path,
          .sources = model->sources,
          .model = model,
          .commands = {{command, Verdict::Sat, witness.instance}},
          .steps = {{command, witness.steps}}};
}

const Sources& sourcesOf(const compare::Comparison& comparison, const compare::Finding& finding) {
  const bool isOld = finding.change == VersionChange::Removed;
  return *comparison.models.at(index(isOld ? compare::Side::Old : compare::Side::New))->sources;
}

/// `written` are the witnesses so far. An edited action often has the same one as the facts.
void writeDifference(Console& console, const VersionsResult& result,
                     const compare::Finding& finding,
                     std::vector<const compare::Witness*>& written) {
  const compare::Comparison& comparison = *result.comparison;
  console.separate();
  if (const Span span = finding.subject.span; span.valid())
    console.write(placeOf(sourcesOf(comparison, finding), span), Ink::Bold).write(": ");
  console.write(headlineOf(finding), Ink::Bold).endLine();
  for (const compare::Witness& witness : finding.witnesses) {
    const Result shown = resultShowing(result, witness);
    if (&witness != &finding.witnesses.front()) console.endLine();
    const auto isRepeated = [&](const compare::Witness* earlier) {
      return earlier->side == witness.side && earlier->statement == witness.statement &&
             earlier->instance.states == witness.instance.states;
    };
    if (witness.statement.valid() && !witness.values && std::ranges::any_of(written, isRepeated)) {
      writeItem(console, nameOf(witness.side),
                "as above, because of " + placeOf(*shown.sources, witness.statement));
      continue;
    }
    written.push_back(&witness);
    writeItem(console, nameOf(witness.side), clauseOf(comparison, finding.subject, witness));
    if (witness.statement.valid()) {
      writeItem(console, "because of", placeOf(*shown.sources, witness.statement));
      writeSnippet(console, *shown.sources, witness.statement, Ink::Yellow);
    }
    const CommandResult& command = shown.commands.front();
    writeExhibit(console, shown, *command.command, shown.foundBy(command), "instance");
  }
}

std::string conclusionOf(const VersionsResult& result) {
  const auto& findings = result.comparison->findings;
  const auto same = static_cast<std::size_t>(
      std::ranges::count(findings, VersionChange::Same, &compare::Finding::change));
  const auto differences =
      static_cast<std::size_t>(std::ranges::count_if(findings, &compare::Finding::changesMeaning));
  const char* stopped =
      result.comparison->isCutShort ? " The comparison was stopped before it was done." : "";
  if (result.status() == Status::AsExpected)
    return "The two versions mean the same, within the scopes of their commands.";
  if (differences == 0)
    return fmt::format("No difference was found, but not all was decided.{}", stopped);
  return fmt::format("{}; {} the same within the scopes of the commands.{}",
                     counted(differences, "difference", "differences"),
                     counted(same, "other part means", "other parts mean"), stopped);
}

Json placeAsJson(const Sources& sources, Span span) {
  if (!span.valid()) return {};
  const SourceFile& file = sources.file(span.file);
  const auto position = [&](std::uint32_t offset) {
    const Position at = file.position(offset);
    return Json{{"line", at.line}, {"column", at.column}};
  };
  return {{"file", file.path()}, {"start", position(span.begin)}, {"end", position(span.end)}};
}

Json findingAsJson(const VersionsResult& result, const compare::Finding& finding) {
  Json json{{"kind", nameOf(finding.subject.kind)},
            {"name", finding.subject.name},
            {"change", nameOf(finding.change)},
            {"text", headlineOf(finding)},
            {"place", placeAsJson(sourcesOf(*result.comparison, finding), finding.subject.span)}};
  if (finding.isInherited) json["inherited"] = true;
  if (finding.isPartial) json["partial"] = true;
  json["scenarios"] = arrayOf(finding.witnesses, [&](const compare::Witness& witness) {
    const Result shown = resultShowing(result, witness);
    return Json{{"version", nameOf(witness.side)},
                {"text", clauseOf(*result.comparison, finding.subject, witness)},
                {"statement", placeAsJson(*shown.sources, witness.statement)},
                {"instance", toJson(shown)["commands"][0]["instance"]}};
  });
  return json;
}

}  // namespace

std::string renderText(const VersionsResult& result, const TextStyle& style) {
  Console console(style);
  for (const Result& version : result.versions) {
    for (const Diagnostic& each : version.diagnostics) {
      console.separate();
      writeDiagnostic(console, *version.sources, each, version.path);
    }
  }
  if (!result.comparison) {
    if (result.status() != Status::Error) console.paragraph("The versions were not compared.");
    return console.text();
  }
  std::map<std::string, std::vector<std::string>> inBrief;
  std::vector<const compare::Witness*> written;
  for (const compare::Finding& finding : result.comparison->findings) {
    if (finding.change == VersionChange::Same) continue;
    if (finding.changesMeaning() && !finding.isInherited) {
      writeDifference(console, result, finding, written);
    } else if (finding.changesMeaning()) {
      inBrief["through what they call"].push_back(headlineOf(finding));
    } else {
      inBrief[std::string(nameOf(finding.change))].push_back(phraseOf(finding.subject));
    }
  }
  console.separate();
  for (const auto& [label, items] : inBrief)
    console.write(label, Ink::Cyan).write(": ").paragraph(listOf(items));
  console.separate();
  console.paragraph(conclusionOf(result));
  return console.text();
}

std::string renderJson(const VersionsResult& result) {
  const Json before = toJson(result.versions.front());
  const Json after = toJson(result.versions.back());
  Json json{{"version", after["version"]},     {"old", before["model"]},
            {"model", after["model"]},         {"status", static_cast<int>(result.status())},
            {"ending", nameOf(result.ending)}, {"diagnostics", before["diagnostics"]},
            {"differences", Json::array()},    {"others", Json::array()}};
  for (const Json& each : after["diagnostics"]) json["diagnostics"].push_back(each);
  if (result.comparison) {
    for (const compare::Finding& finding : result.comparison->findings)
      json[finding.changesMeaning() ? "differences" : "others"].push_back(
          findingAsJson(result, finding));
  }
  return serialize(json) + "\n";
}

}  // namespace assay
