#include "lsp/surroundings.hpp"

#include <algorithm>
#include <cctype>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "lsp/positions.hpp"
#include "syntax/lexer.hpp"

namespace assay::lsp {
namespace {

using syntax::TokenKind;

/// 1 for an opening bracket of any shape, and -1 for a closing one.
int nestingOf(TokenKind kind) {
  using enum TokenKind;
  if (isAnyOf(kind, {LeftBrace, LeftBracket, LeftParen})) return 1;
  return isAnyOf(kind, {RightBrace, RightBracket, RightParen}) ? -1 : 0;
}

bool isWord(const syntax::Token& token) {
  return token.kind == TokenKind::Name || token.kind == TokenKind::Slash ||
         (!token.text.empty() && std::isalpha(static_cast<unsigned char>(token.text.front())) != 0);
}

}  // namespace

Surroundings::Surroundings(const SourceFile& file, std::uint32_t offset, Dialect dialect)
    : file_(file), name_{kMainFile, offset, offset} {
  syntax::Tokens lexed = syntax::tokenize(file, kMainFile, dialect);
  tokens_ = std::move(lexed.tokens);
  tokens_.pop_back();
  isInProse_ = std::ranges::any_of(lexed.comments, [&](Span comment) {
    return comment.begin < offset &&
           offset < comment.end + (textOf(comment).starts_with("/*") ? 0 : 1);
  });
  while (before_ < tokens_.size() &&
         tokens_[before_].span.end < offset + (isWord(tokens_[before_]) ? 0 : 1))
    ++before_;
  if (before_ == tokens_.size() || tokens_[before_].span.begin > offset) return;
  if (is(before_, TokenKind::String) && tokens_[before_].span.begin < offset) isInProse_ = true;
  if (!isWord(tokens_[before_])) return;
  std::size_t last = before_;
  while (last + 1 < tokens_.size() && isWord(tokens_[last + 1]) &&
         tokens_[last + 1].span.begin == tokens_[last].span.end)
    ++last;
  before_ = startOfName(before_);
  name_ = {kMainFile, tokens_[before_].span.begin, tokens_[last].span.end};
}

std::string_view Surroundings::textOf(Span span) const {
  return std::string_view(file_.text()).substr(span.begin, span.size());
}

std::string Surroundings::textOf(std::size_t first, std::size_t end) const {
  return first < end ? std::string(textOf(
                           {kMainFile, tokens_[first].span.begin, tokens_[end - 1].span.end}))
                     : "";
}

std::size_t Surroundings::startOfName(std::size_t last) const {
  while (last > 0 && isWord(tokens_[last - 1]) &&
         tokens_[last - 1].span.end == tokens_[last].span.begin)
    --last;
  return last;
}

/// The bracket that this one closes, or else the token itself.
std::size_t Surroundings::startOfGroup(std::size_t last) const {
  for (int depth = nestingOf(tokens_[last].kind); depth < 0 && last > 0;)
    depth += nestingOf(tokens_[--last].kind);
  return last;
}

std::size_t Surroundings::startOfParagraph() const {
  using enum TokenKind;
  std::size_t at = before_;
  while (at > 0) {
    const syntax::Token& token = tokens_[--at];
    if (isAnyOf(token.kind, {Sig, Fact, Pred, Fun, Assert, Run, Check, Enum, Open})) break;
  }
  return at;
}

std::size_t Surroundings::endOfBound(std::size_t first) const {
  using enum TokenKind;
  std::size_t at = first;
  for (int depth = 0; at < before_; ++at) {
    const TokenKind kind = tokens_[at].kind;
    if (depth == 0 &&
        (kind == Comma || kind == Bar || nestingOf(kind) < 0 || (kind == LeftBrace && at > first)))
      break;
    depth += nestingOf(kind);
  }
  return at;
}

/// A scope ends with its brackets, or with a line that starts another statement.
bool Surroundings::isStillOpen(std::size_t declared) const {
  using enum TokenKind;
  const auto placeOf = [&](std::size_t at) {
    return file_.position(at < before_ ? tokens_[at].span.begin : name_.begin);
  };
  const std::size_t margin = file_.line(placeOf(declared).line).find_first_not_of(" \t") + 1;
  int depth = 0;
  for (std::size_t at = declared; at < before_ && depth >= 0; ++at) {
    depth += nestingOf(tokens_[at].kind);
    const bool mayEnd = depth == 0 && (nestingOf(tokens_[at].kind) < 0 ||
                                       isAnyOf(tokens_[at].kind, {Name, Number, Prime, None}));
    if (mayEnd && placeOf(at + 1).line > placeOf(at).line && placeOf(at + 1).column <= margin &&
        !is(at + 1, LeftBrace))
      return false;
  }
  return depth >= 0;
}

std::vector<Surroundings::Local> Surroundings::locals() const {
  using enum TokenKind;
  std::vector<Local> found;
  const std::size_t start = startOfParagraph();
  if (is(start, Sig) && is(start + 1, Name))
    found.push_back({"this", {}, textOf(start + 1, start + 2)});
  const bool hasHeading = is(start, Pred) || is(start, Fun);
  if (hasHeading && is(start + 2, Dot)) found.push_back({"this", {}, textOf(start + 1, start + 2)});
  bool isInHeading = hasHeading;
  for (std::size_t at = start + 2; at < before_; ++at) {
    isInHeading = isInHeading && !is(at, LeftBrace);
    const bool defines = is(at, Equal) && (is(at - 2, Let) || is(at - 2, Comma));
    if ((!is(at, Colon) && !defines) || !is(at - 1, Name) || (!isInHeading && !isStillOpen(at)))
      continue;
    std::size_t bound = at + 1;
    while (!defines && bound < before_ &&
           isAnyOf(tokens_[bound].kind, {Disj, Set, One, Lone, Some}))
      ++bound;
    for (std::size_t name = at - 1;; name -= 2) {
      found.push_back(
          {textOf(name, name + 1), tokens_[name].span, textOf(bound, endOfBound(bound))});
      // In `a: A, b, c: B` the name before the first comma is a bound.
      if (defines || name < start + 3 || !is(name - 1, Comma) || !is(name - 2, Name) ||
          !isAnyOf(tokens_[name - 3].kind, {Comma, All, No, Some, Lone, One, Sum, Disj, LeftBrace,
                                            LeftBracket, LeftParen}) ||
          (name >= 4 && is(name - 4, Colon) && nestingOf(tokens_[name - 3].kind) == 0))
        break;
    }
  }
  return found;
}

std::optional<std::string> Surroundings::receiver() const {
  using enum TokenKind;
  const auto skipPrefixes = [&](std::size_t at) {
    while (at > 0 && isAnyOf(tokens_[at - 1].kind, {Caret, Star, At, Tilde})) --at;
    return at;
  };
  std::size_t dot = before_;
  while (dot > 0 && isAnyOf(tokens_[dot - 1].kind, {Caret, Star, At})) --dot;
  if (dot < 2 || !is(--dot, Dot)) return std::nullopt;
  std::size_t first = dot;
  while (first > 0) {
    const TokenKind last = tokens_[first - 1].kind;
    first = nestingOf(last) < 0 ? startOfGroup(first - 1) : startOfName(first - 1);
    if (last == RightBracket || last == Prime) continue;
    first = skipPrefixes(first);
    if (first == 0 || !is(first - 1, Dot)) break;
    --first;
  }
  return textOf(first, dot);
}

std::optional<Surroundings::Call> Surroundings::call() const {
  using enum TokenKind;
  std::size_t commas = 0;
  for (std::size_t at = before_, start = startOfParagraph(); at > start + 1 && !isInProse_;) {
    const bool isGroup = nestingOf(tokens_[--at].kind) < 0;
    at = startOfGroup(at);
    if (isGroup) continue;
    if (is(at, LeftBrace)) break;
    if (is(at, Comma)) ++commas;
    if (is(at, LeftBracket) && is(at - 1, Name)) {
      const std::size_t name = startOfName(at - 1);
      return Call{textOf(name, at), commas + (name > 0 && is(name - 1, Dot) ? 1 : 0)};
    }
    if (nestingOf(tokens_[at].kind) > 0) commas = 0;
  }
  return std::nullopt;
}

}  // namespace assay::lsp
