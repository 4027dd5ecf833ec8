#include "report/audit_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "driver/selection.hpp"
#include "prose/audit.hpp"
#include "prose/phrases.hpp"
#include "report/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kAuditIndent = 2;
constexpr std::size_t kMostPlacesSummed = 3;

/// First what makes a passing check worthless, and last what only shows how far the checks reach.
std::vector<Code> codesByGravity() {
  std::vector<Code> order{
      Code::InconsistentFacts, Code::VacuousCheck,      Code::EmptySig,
      Code::TautologicalCheck, Code::CheckRestatesFact, Code::MissingAlways,
      Code::FairnessExcludes,  Code::DeadAction,        Code::CheckRestatesDeclaration};
  const std::vector<Code> mildest{Code::DeadBranch, Code::UnneededStatement, Code::RedundantFact,
                                  Code::Unexamined};
  for (const CodeEntry& entry : codes()) {
    if (entry.isWarning &&
        std::ranges::count(order, entry.code) + std::ranges::count(mildest, entry.code) == 0)
      order.push_back(entry.code);
  }
  order.insert(order.end(), mildest.begin(), mildest.end());
  return order;
}

void writeTally(Console& console, const Result& result, Code code) {
  std::size_t count = 0;
  std::vector<std::string> places;
  for (const Diagnostic& each : result.diagnostics) {
    if (each.code != code) continue;
    if (++count <= kMostPlacesSummed && each.span.valid())
      places.push_back(briefPlaceOf(*result.sources, each.span));
  }
  if (count == 0) return;
  if (count > kMostPlacesSummed) places.emplace_back("more");
  console.padTo(kAuditIndent)
      .write(fmt::format("{:>3} {}", count, entryOf(code).name), Ink::Yellow);
  console.write(": ").paragraph(
      fmt::format("{}{}", entryOf(code).title, places.empty() ? "" : " (" + listOf(places) + ")"));
}

}  // namespace

void writeAudit(Console& console, const Result& result) {
  const audit::Audit& audit = *result.audit;
  console.separate();
  for (const audit::Support& support : audit.supports) {
    console.write(titleOf(*support.command), Ink::Bold).write(" ");
    console.paragraph(clauseOf(*result.model, support));
  }
  const auto findings = std::ranges::count_if(result.diagnostics, [](const Diagnostic& each) {
    return entryOf(each.code).isWarning && each.code != Code::Unexamined;
  });
  const auto passed = std::ranges::count_if(result.commands, &CommandResult::asExpected);
  console.separate();
  console.write(
      fmt::format("audit{}: {} of {} as expected, {}", audit.isCutShort ? ", cut short" : "",
                  passed, counted(result.commands.size(), "command", "commands"),
                  counted(static_cast<std::size_t>(findings), "finding", "findings")),
      Ink::Bold);
  console.endLine();
  for (const Code code : codesByGravity()) writeTally(console, result, code);
  if (audit.unneeded || audit.isCutShort) return;
  console.padTo(kAuditIndent)
      .paragraph(audit.supports.empty()
                     ? "No check passes, so nothing tests the model's statements."
                     : "Which statements no check needs is told only when every command "
                       "passes, and it is known what each rests on.");
}

}  // namespace assay
