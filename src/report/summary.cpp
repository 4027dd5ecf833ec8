#include "report/summary.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kPassedColumn = 11;
constexpr std::size_t kModelColumn = 20;
constexpr std::size_t kWidestRemark = 60;

std::string remarkOf(const Result& result) {
  const auto error = std::ranges::find(result.diagnostics, Severity::Error, &Diagnostic::severity);
  if (error != result.diagnostics.end()) return error->message;
  if (result.localization.suspects.empty()) return "";
  const Suspect& first = result.localization.suspects.front();
  if (!first.span.valid()) return headlineOf(first);
  return briefPlaceOf(*result.sources, first.span) + ": " + headlineOf(first);
}

}  // namespace

Summary summarize(const Result& result) {
  const auto passed = std::ranges::count_if(result.commands, &CommandResult::asExpected);
  return {result.path, result.status(), static_cast<std::size_t>(passed), result.commands.size(),
          remarkOf(result)};
}

std::string renderBanner(const std::string& path, const TextStyle& style) {
  Console console(style);
  console.write("== " + path, Ink::Blue).endLine();
  return console.text();
}

std::string renderSummaries(std::span<const Summary> summaries, const TextStyle& style) {
  std::size_t pathWidth = 0;
  for (const Summary& summary : summaries) {
    pathWidth = std::max(pathWidth, displayWidth(summary.path));
  }
  Console console(style);
  console.write("result", Ink::Bold).padTo(kPassedColumn).write("passed", Ink::Bold);
  console.padTo(kModelColumn).write("model", Ink::Bold).endLine();
  for (const Summary& summary : summaries) {
    console.write(wordFor(summary.status), inkOf(summary.status)).padTo(kPassedColumn);
    if (summary.commands > 0)
      console.write(fmt::format("{}/{} ", summary.passed, summary.commands));
    console.padTo(kModelColumn).write(summary.path);
    if (!summary.remark.empty()) {
      console.padTo(kModelColumn + pathWidth + 2).write(clipped(summary.remark, kWidestRemark));
    }
    console.endLine();
  }
  const auto count = [&](Status status) {
    return std::ranges::count(summaries, status, &Summary::status);
  };
  console.separate();
  console.write(fmt::format("{}: {} ok, {} failed, {} undecided, {} with errors",
                            counted(summaries.size(), "model", "models"), count(Status::AsExpected),
                            count(Status::Failed), count(Status::Undecided), count(Status::Error)),
                Ink::Bold);
  console.endLine();
  return console.text();
}

}  // namespace assay
