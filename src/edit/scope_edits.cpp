// A clause is printed afresh from its numbers, with the entries in the order and the spelling in
// which they were written, and then narrowed to the tokens that differ.

#include "edit/scope_edits.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "edit/fragment.hpp"
#include "edit/token_edits.hpp"

namespace assay {
namespace {

/// Without comments, and on one line.
std::string codeAt(const Model& model, Span span) {
  std::string code = withoutComments(model.sources->text(span));
  std::ranges::replace_if(
      code, [](char each) { return each == '\n' || each == '\t'; }, ' ');
  return code;
}

/// The clause, or the empty span where it would go.
Span clauseOf(const Model& model, const Command& command) {
  if (command.scope.span != command.span) return command.scope.span;
  const std::string text = codeAt(model, command.span);
  std::size_t end = command.expect ? text.rfind("expect") : text.size();
  end = text.find_last_not_of(' ', end - 1) + 1;
  const auto at = static_cast<std::uint32_t>(command.span.begin + end);
  return {command.span.file, at, at};
}

std::string spellEntry(const Model& model, const SigScope& entry) {
  std::string name = entry.sig->name;
  if (entry.span.valid()) {
    std::string written = codeAt(model, entry.span);
    if (entry.lastCount > entry.count) return written;
    name = written.substr(written.rfind(' ') + 1);
  }
  return fmt::format("{}{} {}", entry.exact ? "exactly " : "", entry.count, name);
}

std::string spellSteps(const StepScope& steps) {
  if (!steps.most) return fmt::format("{}.. steps", steps.least);
  if (steps.least == 1) return fmt::format("{} steps", *steps.most);
  return fmt::format("{}..{} steps", steps.least, *steps.most);
}

}  // namespace

ScopeClause withOverall(ScopeClause clause) {
  if (clause.sigs.empty()) clause.overall = clause.overall.value_or(kImpliedScope);
  return clause;
}

ScopeClause withBitWidth(ScopeClause clause, int bits) {
  clause.bitWidth = bits;
  return withOverall(std::move(clause));
}

std::string spellScope(const Model& model, const Command& command, const ScopeClause& wanted) {
  const Span clause = clauseOf(model, command);
  const std::string written = codeAt(model, clause);
  std::vector<std::pair<std::size_t, std::string>> entries;
  const auto positionOf = [&](Span span) {
    return span.valid() ? span.begin - clause.begin : std::string_view::npos;
  };
  for (const SigScope& entry : wanted.sigs) {
    entries.emplace_back(positionOf(entry.span), spellEntry(model, entry));
  }
  if (wanted.bitWidth) {
    entries.emplace_back(std::min(written.rfind(" Int"), written.rfind(" int")),
                         fmt::format("{} Int", *wanted.bitWidth));
  }
  if (wanted.sequenceLength) {
    entries.emplace_back(written.rfind(" seq"), fmt::format("{} seq", *wanted.sequenceLength));
  }
  if (wanted.steps) entries.emplace_back(positionOf(wanted.steps->span), spellSteps(*wanted.steps));
  std::ranges::stable_sort(entries, {}, [](const auto& entry) { return entry.first; });

  std::string text = wanted.overall ? fmt::format("for {}", *wanted.overall) : "for";
  const char* separator = wanted.overall ? " but " : " ";
  for (const auto& [position, entry] : entries) text += std::exchange(separator, ", ") + entry;
  return text;
}

Fix changeScope(const Model& model, const Command& command, const ScopeClause& wanted) {
  const Span clause = clauseOf(model, command);
  const std::string text = spellScope(model, command, wanted);
  const TextEdit whole{clause, (clause.size() == 0 ? " " : "") + text};
  return {narrowed(model.sources->file(clause.file), whole),
          fmt::format("give `{}` the scope `{}`", command.label, text), "change the scope"};
}

bool isInScopeClause(const Model& model, const Command& command, Span span) {
  return !command.isDefault && clauseOf(model, command).contains(span);
}

}  // namespace assay
