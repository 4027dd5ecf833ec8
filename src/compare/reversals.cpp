#include "compare/reversals.hpp"

#include <algorithm>
#include <cstdint>
#include <set>
#include <string>
#include <utility>

#include "edit/fragment.hpp"
#include "edit/token_edits.hpp"

namespace assay::compare {
namespace {

struct WrittenParagraph {
  const Paragraph* paragraph = nullptr;
  std::vector<std::string> tokens;
};

std::vector<WrittenParagraph> paragraphsOf(const Model& model) {
  std::vector<WrittenParagraph> all;
  Span last;
  std::vector<const Paragraph*> inOrder = model.paragraphs;
  std::ranges::stable_sort(inOrder, {}, &Paragraph::span);
  for (const Paragraph* each : inOrder) {
    // The sigs of one declaration, or of an enum, share their text.
    if (each->span.file != FileId{0} || each->span.size() == 0 || last.overlaps(each->span))
      continue;
    last = each->span;
    WrittenParagraph& added = all.emplace_back(WrittenParagraph{each});
    for (const syntax::Token& token : Fragment(model.sources->text(each->span)).tokens)
      added.tokens.emplace_back(token.text);
  }
  return all;
}

/// The share of their words that both have.
double resemblanceOf(const WrittenParagraph& left, const WrittenParagraph& right) {
  std::set<std::string> all(left.tokens.begin(), left.tokens.end());
  const std::set<std::string> others(right.tokens.begin(), right.tokens.end());
  const std::size_t both = all.size() + others.size();
  all.insert(others.begin(), others.end());
  return static_cast<double>(both - all.size()) / static_cast<double>(all.size());
}

}  // namespace

std::vector<std::vector<TextEdit>> reversalsOf(const Model& before, const Model& now) {
  constexpr double kLeastResemblance = 0.5;
  std::vector<WrittenParagraph> gone = paragraphsOf(before);
  std::vector<WrittenParagraph> come = paragraphsOf(now);
  std::erase_if(come, [&](const WrittenParagraph& each) {
    const auto same = std::ranges::find(gone, each.tokens, &WrittenParagraph::tokens);
    if (same == gone.end()) return false;
    gone.erase(same);
    return true;
  });
  const SourceFile& file = now.sources->files().front();
  std::vector<std::vector<TextEdit>> reversals;
  for (const WrittenParagraph& each : come) {
    const Paragraph& own = *each.paragraph;
    const auto likeness = [&](const WrittenParagraph& old) {
      if (old.paragraph->kind != own.kind || old.paragraph->name != own.name) return 0.0;
      return resemblanceOf(old, each) + (own.name.empty() ? 0 : 1);
    };
    const auto old = std::ranges::max_element(gone, {}, likeness);
    if (old != gone.end() && likeness(*old) >= kLeastResemblance) {
      reversals.push_back(
          narrowed(file, {own.span, std::string(before.sources->text(old->paragraph->span))}));
      gone.erase(old);
    } else if (own.kind == ParagraphKind::Fact) {
      // Any other new paragraph matters only through a changed one that names it.
      reversals.push_back({{own.span, ""}});
    }
  }
  const auto end = static_cast<std::uint32_t>(file.text().size());
  for (const WrittenParagraph& each : gone) {
    if (each.paragraph->kind == ParagraphKind::Command) continue;
    reversals.push_back({{{FileId{0}, end, end},
                          "\n" + std::string(before.sources->text(each.paragraph->span)) + "\n"}});
  }
  std::erase_if(reversals, [](const std::vector<TextEdit>& each) { return each.empty(); });
  return reversals;
}

}  // namespace assay::compare
