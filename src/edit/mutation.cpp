#include "edit/mutation.hpp"

#include <algorithm>
#include <cctype>
#include <string_view>

#include "edit/printer.hpp"
#include "edit/text_edits.hpp"

namespace assay {
namespace {

const char* hintFor(MutationKind kind) {
  using enum MutationKind;
  switch (kind) {
    case Connective: return "change a logical operator";
    case Grouping: return "group the operands differently";
    case Negation: return "add or remove a negation";
    case Comparison: return "change a comparison";
    case Quantifier: return "change a quantifier";
    case Multiplicity: return "change a multiplicity";
    case Disjointness: return "reconsider whether the variables may be equal";
    case Operator: return "change an operator";
    case Closure: return "add, remove or change a closure";
    case Transpose: return "follow a relation in the other direction";
    case Swap: return "change the order of two operands";
    case Name: return "use another name";
    case Number: return "change a number";
    case Guard: return "add a condition";
    case Temporal: return "add, remove or change a temporal operator";
    case Prime: return "refer to another state";
    case Deletion: return "remove something";
    case Extension: return "extend an expression";
    case Rewrite: return "rewrite this part";
    case Addition: return "add a constraint";
  }
  return "";
}

/// On one line, in backquotes, and without its middle if it is long.
std::string quoted(std::string_view text) {
  std::string line;
  for (const char character : text) {
    const bool isSpace = std::isspace(static_cast<unsigned char>(character)) != 0;
    if (!isSpace || (!line.empty() && line.back() != ' ')) line += isSpace ? ' ' : character;
  }
  if (line.ends_with(' ')) line.pop_back();
  constexpr std::size_t kKept = 50;
  if (line.size() > 3 * kKept) {
    const std::size_t begin = line.find(' ', kKept);
    const std::size_t end = line.rfind(' ', line.size() - kKept);
    if (end != std::string::npos && begin < end) line.replace(begin, end - begin, " ...");
  }
  return "`" + line + "`";
}

std::string describe(const Sites& sites, const Mutation& mutation) {
  const Sources& sources = *sites.model().sources;
  const TextEdit whole = printAt(sites, *mutation.site, *mutation.replacements.front().with);
  const std::vector<TextEdit> edits = narrowed(sources.file(whole.span.file), whole);
  const auto replacing = [&](const TextEdit& edit) {
    return "replace " + quoted(sources.text(edit.span)) + " with " + quoted(edit.text);
  };
  if (whole.text.empty()) return "delete " + quoted(sources.text(whole.span));
  if (edits.size() != 1) return replacing(whole);

  const TextEdit& edit = edits.front();
  const bool isShort = whole.span.size() <= 40;
  const bool ofOperator = mutation.site->node->operatorSpan.overlaps(edit.span) &&
                          mutation.kind != MutationKind::Swap &&
                          mutation.kind != MutationKind::Grouping &&
                          mutation.kind < MutationKind::Deletion;
  if (edit.span.size() == 0 && (mutation.kind == MutationKind::Addition || !isShort)) {
    return "add " + quoted(edit.text);
  }
  if (edit.text.empty() && !isShort) return "delete " + quoted(sources.text(edit.span));
  return replacing(ofOperator && !edit.text.empty() ? edit : whole);
}

}  // namespace

std::vector<Replacement> replacementsOf(std::span<const Mutation> mutations) {
  std::vector<Replacement> all;
  for (const Mutation& mutation : mutations) {
    all.insert(all.end(), mutation.replacements.begin(), mutation.replacements.end());
  }
  return all;
}

Fix fixOf(const Sites& sites, std::span<const Mutation> mutations) {
  std::vector<const Mutation*> ordered;
  for (const Mutation& mutation : mutations) ordered.push_back(&mutation);
  std::ranges::sort(ordered, [](const Mutation* left, const Mutation* right) {
    const Span first = left->site->node->span;
    const Span second = right->site->node->span;
    return Span{first.file, first.begin, second.end} < Span{second.file, second.begin, first.end};
  });

  ExprFactory factory(sites.model());
  Rewriter rewriter(sites, factory, replacementsOf(mutations));
  Fix fix;
  Span outer;
  for (const Mutation* mutation : ordered) {
    const Site& site = *mutation->site;
    fix.description += (fix.description.empty() ? "" : ", and ") + describe(sites, *mutation);
    const std::string hint = hintFor(mutation->kind);
    if (fix.hint.find(hint) == std::string::npos)
      fix.hint += (fix.hint.empty() ? "" : ", and ") + hint;
    if (outer.contains(site.node->span)) continue;  // printed with the mutation around it
    outer = site.node->span;
    const TextEdit whole = printAt(sites, site, *rewriter.rewrite(site.node));
    for (TextEdit& edit : narrowed(sites.model().sources->file(outer.file), whole)) {
      if (!fix.edits.empty() && fix.edits.back().span.file == edit.span.file &&
          fix.edits.back().span.end >= edit.span.begin) {
        fix.edits.back().span.end = edit.span.end;
        fix.edits.back().text += edit.text;
      } else {
        fix.edits.push_back(std::move(edit));
      }
    }
  }
  return fix;
}

}  // namespace assay
