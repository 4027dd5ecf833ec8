#include "format/indentation.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include <tuple>

namespace assay {
namespace {

constexpr unsigned kLevel = 2;

}  // namespace

Indentation::Indentation(const syntax::ModuleTree& tree, std::span<const syntax::Token> tokens) {
  using enum syntax::TokenKind;
  const auto addAll = [this](const auto& paragraphs) {
    for (const auto& paragraph : paragraphs) add(paragraph.span, Form::Paragraph);
  };
  addAll(tree.opens);
  addAll(tree.sigs);
  addAll(tree.facts);
  addAll(tree.assertions);
  addAll(tree.functions);
  addAll(tree.macros);
  addAll(tree.commands);
  for (const std::vector<syntax::Decl>& fields : tree.fieldLists) {
    for (const syntax::Decl& field : fields) add(field.span, Form::Other);
  }
  for (const syntax::Node& node : tree.nodes) addNode(node);
  std::vector<std::uint32_t> openers;
  for (const syntax::Token& token : tokens) {
    if (token.kind == LeftBrace || token.kind == LeftBracket || token.kind == LeftParen)
      openers.push_back(token.span.begin);
    if (token.kind != RightBrace && token.kind != RightBracket && token.kind != RightParen)
      continue;
    add({token.span.file, openers.back(), token.span.end},
        token.kind == RightBrace ? Form::Braces : Form::Brackets);
    openers.pop_back();
  }
  std::ranges::stable_sort(constructs_, {}, [](const Construct& each) {
    return std::tuple(each.begin, ~each.end, each.form);
  });
}

void Indentation::add(Span span, Form form) {
  if (span.valid()) constructs_.push_back({span.begin, span.end, form});
}

void Indentation::addNode(const syntax::Node& node) {
  using enum syntax::TokenKind;
  switch (node.kind) {
    case syntax::NodeKind::Block:
    case syntax::NodeKind::Comprehension: return;  // Their braces stand for them.
    case syntax::NodeKind::Quantifier: return add(node.span, Form::Binder);
    case syntax::NodeKind::Let: return add(node.span, Form::Let);
    default:
      const bool isList =
          node.op == And || node.op == Or || node.op == Plus || node.op == Semicolon;
      add(node.span, isList ? Form::List : Form::Other);
  }
}

void Indentation::closeUpTo(std::uint32_t offset) {
  while (!open_.empty() && open_.back().end <= offset) open_.pop_back();
}

unsigned Indentation::depthIn(const Construct& construct, std::uint32_t offset,
                              syntax::TokenKind kind) {
  using enum syntax::TokenKind;
  if (construct.form == Form::Braces || construct.form == Form::Brackets) {
    if (offset + 1 == construct.end) return 0;
    // Parameters stand apart from the body that follows them.
    return construct.isHeading ? 2 * kLevel : kLevel;
  }
  const bool isLevel = kind == LeftBrace || kind == Else ||
                       (construct.form == Form::List && construct.startsLine) ||
                       (construct.form == Form::Let && kind == Let);
  return isLevel ? 0 : kLevel;
}

unsigned Indentation::startLine(std::uint32_t offset, syntax::TokenKind kind) {
  for (; next_ < constructs_.size() && constructs_[next_].begin < offset; ++next_) {
    Construct construct = constructs_[next_];
    closeUpTo(construct.begin);
    const Form owner = open_.empty() ? Form::Other : open_.back().form;
    const bool isBody = construct.form == Form::Braces && owner <= Form::Let;
    construct.base = isBody ? open_.back().base : lineDepth_;
    construct.startsLine = construct.begin == lineStart_;
    construct.isHeading = construct.form == Form::Brackets && owner == Form::Paragraph;
    open_.push_back(construct);
  }
  closeUpTo(offset);
  lineStart_ = offset;
  return lineDepth_ = open_.empty() ? 0 : open_.back().base + depthIn(open_.back(), offset, kind);
}

}  // namespace assay
