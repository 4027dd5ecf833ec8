// Text with a syntax error has no tree, so the search works on tokens. This is the little that it
// knows of their grammar: enough to aim its edits and to drop absurd ones before they are compiled.

#include "amend/tokens.hpp"

#include <algorithm>

#include "syntax/lexer.hpp"

namespace assay::amend {

using enum syntax::TokenKind;
using syntax::isAnyOf;

bool isOpener(TokenKind kind) { return isAnyOf(kind, {LeftParen, LeftBracket, LeftBrace}); }
bool isCloser(TokenKind kind) { return isAnyOf(kind, {RightParen, RightBracket, RightBrace}); }

bool isInfix(TokenKind kind) {
  return (kind >= Plus && kind <= Else && kind != Not) ||
         isAnyOf(kind, {Dot, Semicolon, Until, Releases, Since, Triggered});
}

bool isPrefixWord(TokenKind kind) {
  return isAnyOf(kind, {All, Some, No, One, Lone, Set, Not, Always, Eventually, After, Before, Once,
                        Historically});
}

bool isAtom(TokenKind kind) {
  return isAnyOf(kind, {Name, Number, String, None, Univ, Iden, IntSig, StringSig, This});
}

bool startsOperand(TokenKind kind) {
  return isAtom(kind) || isPrefixWord(kind) ||
         isAnyOf(kind, {LeftParen, LeftBrace, Tilde, Caret, Star, Hash, At, Let, Sum, Disj});
}

bool endsOperand(TokenKind kind) { return isAtom(kind) || isCloser(kind) || kind == Prime; }

bool mayFollow(TokenKind left, TokenKind right) {
  const bool needsOperand = isInfix(left) || isPrefixWord(left) || isOpener(left) ||
                            isAnyOf(left, {Bar, Colon, Comma, Tilde, Caret, Star, Hash, At});
  const bool hasOperand = (isInfix(right) && right != Minus) || isCloser(right) ||
                          isAnyOf(right, {Bar, Colon, Comma, Prime, LeftBracket});
  if (!needsOperand || !hasOperand) return true;
  if (isOpener(left) || left == Comma) return isCloser(right) || right == Comma;
  if (left == Not) return right >= Equal && right <= In;
  if (left == Dot) return right == Dot || right == Colon;
  return right == Arrow && isAnyOf(left, {Some, One, Lone, Set});
}

void countBracket(Balance& balance, char bracket, int times) {
  const std::size_t place = std::string_view("()[]{}").find(bracket);
  if (place != std::string_view::npos) balance.at(place / 2) += place % 2 == 0 ? times : -times;
}

TokenList::TokenList(const SourceFile& file, Dialect dialect) : file_(file), dialect_(dialect) {
  syntax::Tokens lexed = syntax::tokenize(file, FileId{}, dialect);
  tokens_ = std::move(lexed.tokens);
  tokens_.pop_back();
  for (const Diagnostic& error : lexed.diagnostics) {
    if (error.code != Code::StrayCharacter) continue;
    const Span span = error.span;
    tokens_.insert(tokens_.begin() + static_cast<std::ptrdiff_t>(tokenAt(span.begin)),
                   {kStray, span, std::string_view(text()).substr(span.begin, span.size())});
  }
  pairBrackets();
}

/// A closer that does not match the innermost opener is stray if there are too many of its kind. If
/// not, it gives up the openers on the way to its own, but no brace, since those are most often
/// right.
void TokenList::pairBrackets() {
  for (const syntax::Token& token : tokens_) countBracket(balance_, token.text.front());
  Balance unexplained = balance_;
  partners_.resize(size());
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at <= size(); ++at) {
    enclosing_.push_back(open.empty() ? std::nullopt : std::optional(open.back()));
    if (is(at, isOpener)) open.push_back(at);
    if (!is(at, isCloser)) continue;
    const auto opener = static_cast<TokenKind>(static_cast<int>(tokens_[at].kind) - 1);
    int& surplus = unexplained.at(std::string_view(")]}").find(tokens_[at].text.front()));
    if (surplus < 0 && (open.empty() || !is(open.back(), opener))) {
      ++surplus;
      continue;
    }
    std::size_t depth = open.size();
    while (depth > 0 && !is(open[depth - 1], opener) && !is(open[depth - 1], LeftBrace)) --depth;
    if (depth == 0 || !is(open[depth - 1], opener)) continue;
    partners_[at] = open[depth - 1];
    partners_[open[depth - 1]] = at;
    open.resize(depth - 1);
  }
}

std::string_view TokenList::text(std::size_t first, std::size_t last) const {
  const std::size_t begin = tokens_[first].span.begin;
  return std::string_view(text()).substr(begin, tokens_[last - 1].span.end - begin);
}

std::string_view TokenList::gapBefore(std::size_t at) const {
  const std::size_t begin = at == 0 ? 0 : tokens_[at - 1].span.end;
  const std::size_t end = at == size() ? text().size() : tokens_[at].span.begin;
  return std::string_view(text()).substr(begin, end - begin);
}

bool TokenList::startsLine(std::size_t at) const {
  return at == 0 || at >= size() || gapBefore(at).find('\n') != std::string_view::npos;
}

std::string_view TokenList::indentation(std::size_t at) const {
  const std::string_view line = file_.line(file_.position(tokens_[at].span.begin).line);
  return line.substr(0, line.find_first_not_of(" \t"));
}

std::vector<std::size_t> TokenList::placesOf(std::string_view word) const {
  std::vector<std::size_t> places;
  for (std::size_t at = 0; at < size(); ++at) {
    if (tokens_[at].text == word) places.push_back(at);
  }
  return places;
}

std::size_t TokenList::tokenAt(std::size_t offset) const {
  const auto endOf = [](const syntax::Token& token) -> std::size_t { return token.span.end; };
  return static_cast<std::size_t>(std::ranges::upper_bound(tokens_, offset, {}, endOf) -
                                  tokens_.begin());
}

}  // namespace assay::amend
