// If the commands passed before an edit, the cause is among the changes. They are undone together,
// and then as few as are enough (Zeller's delta debugging, 1999).

#include "diagnose/context/reversal.hpp"

#include <fmt/format.h>

#include <algorithm>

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
  Bisection(Lane& lane, std::span<const std::size_t> failing)
      : lane_(lane), allowance_(lane.bench, budgets::kReversals), failing_(failing) {}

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
    const std::unique_ptr<EditedModel> edited = EditedModel::load(lane_.bench, edits);
    return edited && lane_.verifier.judge(*edited, failing_, within(budgets::kConflict)).verified();
  }

  Lane& lane_;
  Allowance allowance_;
  std::span<const std::size_t> failing_;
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

}  // namespace

std::optional<Fix> findReversal(Lane& lane, std::span<const std::size_t> failing,
                                const std::vector<Reversal>& reversals) {
  if (reversals.empty()) return std::nullopt;
  const Sources& sources = *lane.bench.model().sources;
  Bisection bisection(lane, failing);
  const Reversal paragraphs = together(bisection.leastOf(reversals, false));
  if (paragraphs.empty()) return std::nullopt;
  Fix undo{together(bisection.leastOf(byLine(sources.files().front(), paragraphs), true))};
  undo.description = describeReversal(sources, undo.edits);
  undo.hint = "undo a recent change";
  return undo;
}

}  // namespace assay
