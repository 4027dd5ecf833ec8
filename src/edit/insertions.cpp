// New text copies its layout from what stands around it, so that a fix reads as if its author had
// written it in the first place.

#include "edit/insertions.hpp"

#include <algorithm>

#include "edit/formulas.hpp"
#include "edit/notation.hpp"
#include "edit/printer.hpp"
#include "edit/text_edits.hpp"
#include "resolve/load.hpp"

namespace assay {
namespace {

constexpr std::size_t kLongestOneLiner = 90;
constexpr const char* kAdditionHint = "add a constraint";

TextEdit insertionAt(FileId file, std::size_t offset, std::string text) {
  const auto at = static_cast<std::uint32_t>(offset);
  return {{file, at, at}, std::move(text)};
}

std::string joined(std::span<const std::string> lines, const std::string& separator) {
  std::string text;
  for (const std::string& line : lines) text += (text.empty() ? "" : separator) + line;
  return text;
}

/// The indentation of the first indented line that follows an opening brace.
std::string indentationUnit(const std::string& text) {
  for (std::size_t at = text.find("{\n"); at != std::string::npos; at = text.find("{\n", at + 1)) {
    std::string indentation = indentationAt(text, at + 2);
    if (!indentation.empty() && indentationAt(text, at).empty()) return indentation;
  }
  return "  ";
}

/// Whether the statement can be an operand of `and` as it is written.
bool canBeConjoined(const Expr& statement, std::string_view text) {
  const bool loose = notationOf(statement.op).precedence < Precedence::And;
  return !loose && text.find(" | ") == std::string_view::npos && !isQuantifier(statement.op);
}

TextEdit insertLines(const Sites& sites, const Expr& block, std::size_t position,
                     std::span<const Expr* const> statements, std::span<const std::string> lines) {
  const SourceFile& file = sites.model().sources->file(block.span.file);
  const std::string& text = file.text();
  const std::string& code = sites.code(block.span.file);
  const auto spanOf = [&](std::size_t at) { return withParentheses(code, block.operand(at).span); };
  const std::size_t count = block.operands.size();
  if (count == 0) return appendStatement(file, block.span, {}, joined(lines, " "));

  const bool appends = position == count;
  const Span neighbour = spanOf(appends ? count - 1 : position);
  const std::string indentation = indentationAt(text, neighbour.begin);
  const std::size_t gapBegin = position == 0 ? block.span.begin : spanOf(position - 1).end;
  const std::size_t lineEnd = code.find('\n', gapBegin);
  const bool ownLine = lineStart(text, neighbour.begin) > block.span.begin;
  if (ownLine && lineEnd < (appends ? block.span.end : neighbour.begin)) {
    return insertionAt(block.span.file, lineEnd + 1,
                       indentation + joined(lines, "\n" + indentation) + "\n");
  }
  bool conjoins =
      canBeConjoined(block.operand(appends ? count - 1 : position), sites.code(neighbour));
  for (std::size_t at = 0; at < lines.size(); ++at) {
    conjoins = conjoins && canBeConjoined(*statements[at], lines[at]);
  }
  const bool symbols = sites.code(block.span).find("&&") != std::string_view::npos;
  const std::string newLine = "\n" + indentation + (ownLine ? "" : indentationUnit(text));
  const std::string separator = !conjoins || ownLine ? newLine : symbols ? " && " : " and ";
  return appends
             ? insertionAt(block.span.file, neighbour.end, separator + joined(lines, separator))
             : insertionAt(block.span.file, neighbour.begin, joined(lines, separator) + separator);
}

/// The text that `place` makes of the statements, with fields qualified if the type checker needs
/// it.
template <typename Place>
Fix spellAddition(const Sites& sites, const Site& site, std::span<const Expr* const> statements,
                  const std::string& verb, const Place& place) {
  const auto spelled = [&](bool qualify) {
    std::vector<std::string> lines;
    std::vector<std::string> quotes;
    for (const Expr* statement : statements) {
      quotes.push_back(
          quotedCode(lines.emplace_back(printStatement(sites, site, *statement, qualify))));
    }
    return Fix{{place(lines)}, verb + " " + joined(quotes, " and "), kAdditionHint};
  };
  Fix plain = spelled(false);
  Fix qualified = spelled(true);
  return qualified.edits == plain.edits || loadEdited(sites.model(), plain.edits).model ? plain
                                                                                        : qualified;
}

}  // namespace

TreeEdit addStatements(const Sites& sites, const Site& block, std::size_t position,
                       std::span<const Expr* const> statements, ExprFactory& factory) {
  if (block.node->op != Op::Block) {
    std::vector parts{block.node};
    parts.insert(parts.end(), statements.begin(), statements.end());
    return {{{&block, MutationKind::Addition, 0, {{block.node, chain(Op::And, parts, factory)}}}}};
  }
  Expr longer = *block.node;
  longer.operands.insert(longer.operands.end(), statements.begin(), statements.end());
  const Mutation mutation{
      &block, MutationKind::Addition, 0, {{block.node, factory.make(std::move(longer))}}};
  const std::string& name = block.paragraph->name;
  const std::string verb = name.empty() ? "add the statement" : "in `" + name + "`, add";
  return {.mutations = {mutation},
          .text = spellAddition(sites, block, statements, verb, [&](const auto& lines) {
            return insertLines(sites, *block.node, position, statements, lines);
          })};
}

TreeEdit addFact(const Sites& sites, const Paragraph& anchor, const std::string& name,
                 std::span<const Expr* const> statements, ExprFactory& factory) {
  const NewFactSite fact(anchor, factory);
  return {
      .facts = {statements.begin(), statements.end()},
      .text = spellAddition(sites, fact.site(), statements, "add the fact", [&](const auto& lines) {
        return insertParagraph(*sites.model().sources, anchor,
                               name.empty() ? "fact" : "fact " + name, lines);
      })};
}

TreeEdit assuming(const Site& site, const Expr* premise, ExprFactory& factory) {
  const Site* outer = site.parent;
  const bool isConclusion =
      outer != nullptr && outer->node->op == Op::Implies && &outer->node->body() == site.node;
  const Site& edited = isConclusion ? *outer : site;
  if (edited.node->op != Op::Implies) {
    return {{{&edited,
              MutationKind::Guard,
              0,
              {{edited.node, factory.make(Op::Implies, {premise, edited.node})}}}}};
  }
  const Expr* written = &edited.node->operand(0);
  return {
      {{&edited, MutationKind::Guard, 0, {{written, factory.make(Op::And, {written, premise})}}}}};
}

TextEdit insertParagraph(const Sources& sources, const Paragraph& anchor,
                         const std::string& heading, std::span<const std::string> lines) {
  const std::string& text = sources.file(anchor.span.file).text();
  const std::size_t rest = std::min(text.find_first_not_of(" \t", anchor.span.end), text.size());
  const bool commented = text.compare(rest, 2, "//") == 0 || text.compare(rest, 2, "--") == 0;
  const std::size_t at = commented ? std::min(text.find('\n', rest), text.size()) : anchor.span.end;
  const std::string margin = "\n" + indentationAt(text, anchor.span.begin);
  const bool compact = sources.text(anchor.span).find('\n') == std::string_view::npos;
  if (compact && lines.size() == 1 && lines.front().size() < kLongestOneLiner) {
    return insertionAt(anchor.span.file, at, margin + heading + " { " + lines.front() + " }");
  }
  const std::string inner = margin + indentationUnit(text);
  return insertionAt(anchor.span.file, at,
                     "\n" + margin + heading + " {" + inner + joined(lines, inner) + margin + "}");
}

NewFactSite::NewFactSite(const Paragraph& anchor, ExprFactory& factory)
    : paragraph_{.span = anchor.span},
      site_{
          .node = factory.make(Op::True, {}, {anchor.span.file, anchor.span.end, anchor.span.end}),
          .paragraph = &paragraph_} {}

}  // namespace assay
