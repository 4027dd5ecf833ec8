#include "format/spacing.hpp"

#include <cctype>
#include <cstddef>
#include <span>

namespace assay {
namespace {

using syntax::TokenKind;

bool endsOperand(TokenKind kind) {
  using enum TokenKind;
  return isAnyOf(kind, {Name, Number, String, RightParen, RightBracket, RightBrace, Prime, Iden,
                        IntSig, None, StringSig, This, Univ, FunMin, FunMax, FunNext});
}

}  // namespace

Spacing::Spacing(const syntax::ModuleTree& tree, std::span<const syntax::Token> tokens,
                 Dialect dialect)
    : tokens_(tokens), dialect_(dialect) {
  for (const syntax::FunctionDecl& function : tree.functions)
    headingNames_.insert(function.name.span.end);
  for (const syntax::MacroDecl& macro : tree.macros) headingNames_.insert(macro.name.span.end);
}

bool Spacing::clingsToNext(std::size_t at) const {
  using enum TokenKind;
  const syntax::Token& token = tokens_[at];
  const syntax::Token& next = tokens_[at + 1];
  const bool followsOperand = at > 0 && endsOperand(tokens_[at - 1].kind);
  switch (token.kind) {
    case Not: return token.text == "!";
    case Minus: return next.kind == Number && !followsOperand;
    case Dot: return next.kind != Steps;
    case Colon: return at > 0 && tokens_[at - 1].kind == Number;  // `1..9:2`
    case LeftBrace: return next.kind == RightBrace;
    // In Alloy 4 this is one name.
    case Prime:
      return token.span.end == next.span.begin &&
             (std::isalnum(static_cast<unsigned char>(next.text.front())) != 0 ||
              isAnyOf(next.kind, {Name, String}));
    default:
      return isAnyOf(token.kind, {LeftParen, LeftBracket, At, Slash, Tilde, Caret, Star, Hash});
  }
}

bool Spacing::clingsToPrevious(std::size_t at) const {
  using enum TokenKind;
  const syntax::Token& previous = tokens_[at - 1];
  switch (tokens_[at].kind) {
    case Dot: return previous.kind != Open;
    // In Alloy 4 it would become part of the word before it.
    case Prime: return dialect_ != Dialect::Alloy4 || previous.span.end == tokens_[at].span.begin;
    case LeftParen: return headingNames_.contains(previous.span.end);
    default:
      return isAnyOf(tokens_[at].kind,
                     {Comma, Colon, RightParen, RightBracket, LeftBracket, Slash});
  }
}

bool Spacing::isSpaced(std::size_t at) const {
  return !clingsToNext(at - 1) && !clingsToPrevious(at);
}

}  // namespace assay
