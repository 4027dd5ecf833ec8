// If the commands passed before an edit, the cause is among the changes. They are undone together,
// and then as few as are enough (Zeller's delta debugging, 1999). The author may well have wanted
// the change, so to undo it is only one of the corrections that gain from being at that place.

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "diagnose/hypotheses/hypotheses.hpp"
#include "edit/scope_edits.hpp"
#include "explain/statements.hpp"

namespace assay {
namespace {

using Reversal = std::vector<TextEdit>;

constexpr std::size_t kMostEditsDescribed = 2;

Reversal together(std::span<const Reversal> reversals) {
  Reversal all;
  for (const Reversal& each : reversals) all.insert(all.end(), each.begin(), each.end());
  std::ranges::stable_sort(all, {}, &TextEdit::span);
  return all;
}

class Bisection {
 public:
  explicit Bisection(MistakeSearch& search)
      : search_(search), allowance_(search.bench, budgets::kReversals) {
    for (const Failure* failure : search.failures) failing_.push_back(failure->command);
  }

  /// Some of the parts, of which none can be left out, that mend the failures; or none.
  std::vector<Reversal> leastOf(std::vector<Reversal> parts, bool areEnough) {
    for (const Reversal& each : parts) {
      if (parts.size() > 1 && mends(each)) return {each};
    }
    if (!areEnough && !mends(together(parts))) return {};
    for (std::size_t at = parts.size(); at-- > 0 && parts.size() > 2;) {
      std::vector<Reversal> rest = parts;
      rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(at));
      if (mends(together(rest))) parts = std::move(rest);
    }
    return parts;
  }

 private:
  bool mends(const Reversal& edits) {
    if (allowance_.spent()) return false;
    const std::unique_ptr<EditedModel> edited = EditedModel::load(search_.bench, edits);
    return edited &&
           search_.tools.verifier.judge(*edited, failing_, within(budgets::kConflict)).verified();
  }

  MistakeSearch& search_;
  Allowance allowance_;
  std::vector<std::size_t> failing_;
};

/// Edits of one line mostly belong together, as the two brackets of a call do.
std::vector<Reversal> byLine(const SourceFile& file, const Reversal& edits) {
  std::vector<Reversal> lines;
  const auto lineOf = [&](const TextEdit& edit) { return file.position(edit.span.begin).line; };
  for (const TextEdit& edit : edits) {
    if (lines.empty() || lineOf(lines.back().back()) != lineOf(edit)) lines.emplace_back();
    lines.back().push_back(edit);
  }
  return lines;
}

std::string describeReversal(const Sources& sources, const Reversal& edits) {
  std::string text;
  for (const TextEdit& edit : std::span(edits).first(std::min(edits.size(), kMostEditsDescribed))) {
    const std::string now = quotedCode(sources.text(edit.span));
    const std::string old = quotedCode(edit.text);
    const std::uint32_t line = sources.file(edit.span.file).position(edit.span.begin).line;
    text += text.empty() ? "" : ", and ";
    if (edit.span.begin == sources.file(edit.span.file).text().size()) {
      text += "restore " + old;
    } else {
      text += fmt::format("{} on line {}",
                          now == "``"   ? "restore " + old
                          : old == "``" ? "remove " + now
                                        : fmt::format("change {} back to {}", now, old),
                          line);
    }
  }
  const std::size_t more = edits.size() - std::min(edits.size(), kMostEditsDescribed);
  return more == 0 ? text : fmt::format("{}, and undo {} more", text, more);
}

/// The place and the kind of mistake that the change was, if it may be blamed.
std::optional<Hypothesis> blameChange(MistakeSearch& search, const TextEdit& edit) {
  const Paragraph* paragraph = explain::paragraphAround(search.model, edit.span);
  if (paragraph == nullptr || edit.span.begin == paragraph->span.end) {
    Hypothesis lack = lackOfFact(search, search.topic);
    return lack.grounds.paragraph != nullptr ? std::optional(lack) : std::nullopt;
  }
  const Lead* lead = leadAround(search, edit.span);
  const bool addsStatement = edit.span.size() == 0 && paragraph->kind == ParagraphKind::Predicate &&
                             (lead == nullptr || lead->place->node().op == Op::Block);
  if (lead != nullptr && !addsStatement) return blame(search, *lead);
  const Trust& trust = search.bench.sites().trust();
  const bool isQuestion =
      paragraph->kind == ParagraphKind::Assertion || paragraph->kind == ParagraphKind::Command;
  if (trust.trusts(*paragraph) && (!isQuestion || trust.isRestricted())) return std::nullopt;
  const bool isScope = std::ranges::any_of(search.model.commands, [&](const Command& command) {
    return isInScopeClause(search.model, command, edit.span);
  });
  const Mistake mistake = isScope                                 ? Mistake::Scope
                          : isQuestion                            ? Mistake::Assertion
                          : addsStatement                         ? Mistake::Condition
                          : paragraph->kind == ParagraphKind::Sig ? Mistake::Declaration
                                                                  : Mistake::Expression;
  return Hypothesis{
      .mistake = mistake, .span = paragraph->span, .grounds = {.paragraph = paragraph}};
}

}  // namespace

void proposeReversal(MistakeSearch& search) {
  const Sources& sources = *search.model.sources;
  Bisection bisection(search);
  const Reversal paragraphs = together(bisection.leastOf(search.tools.options.reversals, false));
  if (paragraphs.empty()) return;
  Fix undo{together(bisection.leastOf(byLine(sources.files().front(), paragraphs), true))};
  undo.description = describeReversal(sources, undo.edits);
  undo.hint = "undo a recent change";
  for (const TextEdit& edit : undo.edits) search.changed.push_back(edit.span);
  for (Failure* failure : search.failures) failure->diagnosis.reversal = undo;

  std::optional<Hypothesis> hypothesis = blameChange(search, undo.edits.front());
  if (!hypothesis) return;
  // What was added was mostly added for a reason, and needs mending rather than deleting.
  const bool onlyDeletes = std::ranges::all_of(
      undo.edits, [](const TextEdit& each) { return quotedCode(each.text) == "``"; });
  Grounds& grounds = hypothesis->grounds;
  grounds.trap = "it was changed since the command last passed, and that change is why it fails";
  grounds.evidence.set(onlyDeletes ? Feature::Deletion : Feature::Trap);
  grounds.evidence.set(Feature::Changed);
  grounds.evidence.set(Feature::Question, 0);
  const std::unique_ptr<EditedModel> edited = EditedModel::load(search.bench, undo.edits);
  if (const std::optional<bool> proved = edited ? search.judgeEdited(*edited) : std::nullopt) {
    grounds.proved = *proved;
    hypothesis->correction = Correction{.text = std::move(undo)};
  }
  search.accept(std::move(*hypothesis));
}

}  // namespace assay
