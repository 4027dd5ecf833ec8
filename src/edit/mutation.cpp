#include "edit/mutation.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <string_view>

#include "edit/fragment.hpp"
#include "edit/printer.hpp"
#include "edit/token_edits.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

constexpr std::size_t kShortText = 40;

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

/// `whole` puts `with` in the place of `old`, and `edits` are what it comes to.
std::string describe(const Sources& sources, const Expr& old, const Expr& with,
                     const TextEdit& whole, std::span<const TextEdit> edits) {
  const std::string_view before = sources.text(whole.span);
  const std::string_view after = whole.text;
  const auto replacing = [&](std::string_view from, std::string_view to) {
    return "replace " + quotedCode(from) + " with " + quotedCode(to);
  };
  if (after.empty()) return "delete " + quotedCode(before);
  if (edits.size() == 1) {
    const TextEdit& edit = edits.front();
    const bool isAddition = old.op == Op::Block && with.operands.size() > old.operands.size();
    if (isAddition) return "add " + quotedCode(edit.text);
    if (edit.span == old.operatorSpan && with.span == old.span && !edit.text.empty())
      return replacing(sources.text(edit.span), edit.text);
  }
  if (before.size() > kShortText && after.ends_with(before)) {
    return "put " + quotedCode(after.substr(0, after.size() - before.size())) + " before " +
           quotedCode(before);
  }
  if (before.size() > kShortText && before.ends_with(after)) {
    return "delete " + quotedCode(before.substr(0, before.size() - after.size()));
  }
  if (before.size() > kShortText && before.starts_with(after))
    return "delete " + quotedCode(before.substr(after.size()));
  if (old.op != Op::Block || with.op != Op::Block) return replacing(before, after);
  return replacing(before.substr(1, before.size() - 2), after.substr(1, after.size() - 2));
}

Fix spelledOut(const Sites& sites, std::span<const Mutation> mutations, bool qualify) {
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
  std::vector<std::string> descriptions;
  std::map<std::string, unsigned> times;
  for (const Mutation* mutation : ordered) {
    const Site& site = *mutation->site;

    const std::string hint = hintFor(mutation->kind);
    if (fix.hint.find(hint) == std::string::npos)
      fix.hint += (fix.hint.empty() ? "" : ", and ") + hint;
    if (outer.contains(site.node->span)) continue;  // printed with the mutation around it
    outer = site.node->span;
    const Expr& with = *rewriter.rewrite(site.node);
    const TextEdit whole = printAt(sites, site, with, qualify);
    std::vector<TextEdit> edits = narrowed(sites.model().sources->file(outer.file), whole);
    const std::string description =
        describe(*sites.model().sources, *site.node, with, whole, edits);
    if (times[description]++ == 0) descriptions.push_back(description);
    for (TextEdit& edit : edits) {
      if (!fix.edits.empty() && fix.edits.back().span.file == edit.span.file &&
          fix.edits.back().span.end >= edit.span.begin) {
        fix.edits.back().span.end = edit.span.end;
        fix.edits.back().text += edit.text;
      } else {
        fix.edits.push_back(std::move(edit));
      }
    }
  }
  for (const std::string& description : descriptions) {
    fix.description += (fix.description.empty() ? "" : ", and ") + description;
    if (times[description] > 1)
      fix.description += " in " + std::to_string(times[description]) + " places";
  }
  return fix;
}

}  // namespace

std::string quotedCode(std::string_view text) {
  std::string line;
  for (const char character : withoutComments(text)) {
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

std::vector<Replacement> replacementsOf(std::span<const Mutation> mutations) {
  std::vector<Replacement> all;
  for (const Mutation& mutation : mutations) {
    all.insert(all.end(), mutation.replacements.begin(), mutation.replacements.end());
  }
  return all;
}

Fix fixOf(const Sites& sites, std::span<const Mutation> mutations) {
  const Model& model = sites.model();
  Fix plain = spelledOut(sites, mutations, false);
  const auto mayClash = [&](const Field* field) { return isNamedLikeFunction(model, *field); };
  if (std::ranges::none_of(model.fields, mayClash)) return plain;
  Fix qualified = spelledOut(sites, mutations, true);
  // Only the type checker knows whether the context settles such a name.
  return qualified.edits == plain.edits || loadEdited(model, plain.edits).model ? plain : qualified;
}

}  // namespace assay
