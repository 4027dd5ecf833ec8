#include "syntax/cursor.hpp"

#include <fmt/format.h>

#include <charconv>
#include <utility>

#include "source/diagnostic.hpp"
#include "source/utf8.hpp"
#include "syntax/characters.hpp"
#include "syntax/lexer.hpp"

namespace assay::syntax {

namespace {

using enum TokenKind;

/// In an Alloy 4 name, a curly prime is the same as a straight one.
std::string withStraightPrimes(std::string_view name) {
  std::string result;
  for (std::size_t offset = 0; offset < name.size();) {
    const Decoded next = decodeUtf8(name, offset);
    appendUtf8(result, isPrime(next.code) ? '\'' : next.code);
    offset += next.length;
  }
  return result;
}

}  // namespace

bool Cursor::atNewLine() const {
  if (index_ == 0 || at(End)) return true;
  const std::string_view last = previous().text;
  const std::string_view gap(last.data() + last.size(), peek().span.begin - previous().span.end);
  return gap.find('\n') != std::string_view::npos;
}

bool Cursor::atName() const { return at(Name) || ((at(This) || at(Seq)) && at(Slash, 1)); }

bool Cursor::atDeclaration(std::size_t ahead) const {
  if (at(Private, ahead)) ++ahead;
  if (at(Disj, ahead)) ++ahead;
  while (at(Name, ahead) && at(Comma, ahead + 1)) ahead += 2;
  return at(Name, ahead) && at(Colon, ahead + 1);
}

bool Cursor::atParagraph() const {
  switch (peek().kind) {
    case Abstract:
    case Assert:
    case Check:
    case Enum:
    case Fact:
    case Fun:
    case Module:
    case Open:
    case Pred:
    case Run:
    case Sig: return true;
    default: return false;
  }
}

const Token& Cursor::take() {
  const Token& token = peek();
  if (token.kind != End) ++index_;
  return token;
}

bool Cursor::accept(TokenKind kind) {
  if (!at(kind)) return false;
  take();
  return true;
}

const Token& Cursor::expect(TokenKind kind, std::string_view what, std::string help) {
  if (!at(kind)) expected(what, std::move(help));
  return take();
}

void Cursor::close(const Token& opener) {
  std::pair closer(RightBrace, "`}`");
  if (opener.kind == LeftParen) closer = {RightParen, "`)`"};
  if (opener.kind == LeftBracket) closer = {RightBracket, "`]`"};
  if (accept(closer.first)) return;
  if (at(End) || (atParagraph() && atNewLine())) {
    throw ModelError(Code::UnclosedBracket, opener.span,
                     fmt::format("this `{}` is never closed", opener.text),
                     fmt::format("a {} is missing before {}", closer.second,
                                 at(End) ? "the end" : fmt::format("the next `{}`", peek().text)));
  }
  const bool closesOther = at(RightBrace) || at(RightBracket) || at(RightParen);
  expected(closer.second,
           closesOther ? fmt::format("a `{}` is still open, and must be closed first", opener.text)
                       : fmt::format("either an operator such as `and` is missing before this, or "
                                     "the `{}` was meant to be closed",
                                     opener.text));
}

const Token& Cursor::namePart(std::string_view what) {
  if (at(Name)) return take();
  // A keyword before a name is hardly meant to be one itself.
  if (classifyWord(peek().text) == Name || (at(Name, 1) && !isReservedSinceAlloy6(peek().kind)))
    expected(what);
  expected(what, fmt::format("`{}` is a keyword{}, so it cannot be a name", peek().text,
                             isReservedSinceAlloy6(peek().kind) ? " since Alloy 6" : ""));
}

Identifier Cursor::plainName(std::string_view what) {
  const Token& token = namePart(what);
  if (token.text.find('$') != std::string_view::npos) {
    throw ModelError(Code::SyntaxError, token.span,
                     "a declared name cannot hold `$`, which marks meta sigs");
  }
  if (at(Prime)) {
    throw ModelError(
        Code::SyntaxError, peek().span, "a name cannot hold a prime in Alloy 6",
        fmt::format("`'` means \"in the next state\"; call it `{0}\"` or `{0}2`", token.text));
  }
  return {withStraightPrimes(token.text), token.span};
}

Identifier Cursor::qualifiedName(std::string_view what) {
  const Token& first = atName() ? take() : namePart(what);
  std::string text(first.text);
  while (at(Slash)) {
    if (at(Number, 1) || at(LeftParen, 1)) {
      throw ModelError(Code::SyntaxError, peek().span, "`/` separates the parts of a module path",
                       "to divide, write `div[a, b]`");
    }
    take();
    text += '/';
    text += text == "seq/" && at(IntSig) ? take().text : namePart("a name after `/`").text;
  }
  return {withStraightPrimes(text), since(first.span)};
}

Identifier Cursor::sigName() {
  if (at(Univ) || at(IntSig) || at(StringSig) || at(None)) {
    const Token& token = take();
    return {std::string(token.text), token.span};
  }
  return qualifiedName("the name of a sig");
}

std::int32_t Cursor::number(bool negative) {
  const Token& token = expect(Number, "a number");
  std::string digits(token.text);
  int base = 10;
  if (digits.starts_with("0x")) base = 16;
  if (digits.starts_with("0b")) base = 2;
  if (base != 10) {
    digits.erase(0, 2);
    std::erase(digits, '_');
  }

  std::int32_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stopped, error] = std::from_chars(digits.data(), end, value, base);
  if (stopped != end || digits.empty()) {
    throw ModelError(Code::SyntaxError, token.span,
                     fmt::format("`{}` is neither a number nor a name", token.text),
                     "a name cannot start with a digit");
  }
  if (base == 16 && digits.size() % 2 != 0) {
    throw ModelError(Code::SyntaxError, token.span, "hexadecimal digits come in pairs",
                     fmt::format("write `0x0{}`", digits));
  }
  if (error != std::errc()) {
    throw ModelError(Code::SyntaxError, token.span, "this number does not fit in 32 bits");
  }
  return negative ? -value : value;
}

void Cursor::expected(std::string_view what, std::string help) const {
  const std::string found = at(End) ? "the end of the text" : fmt::format("`{}`", peek().text);
  throw ModelError(Code::SyntaxError, peek().span,
                   fmt::format("expected {}, but found {}", what, found), std::move(help));
}

}  // namespace assay::syntax
