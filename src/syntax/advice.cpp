#include "syntax/advice.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "source/diagnostic.hpp"
#include "syntax/lexer.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

constexpr const char* kBarAdvice =
    "`|` follows the declarations of a quantifier; a disjunction is `or`";
constexpr const char* kElseAdvice =
    "Alloy has no `if` or `then`; write `condition implies a else b`";

bool endsOperand(TokenKind kind) {
  constexpr std::array kEnds{Name, Number, String, RightParen, RightBracket, RightBrace, Prime,
                             None, Univ,   Iden,   IntSig,     This,         LeftBrace};
  return std::ranges::count(kEnds, kind) > 0;
}

bool isInfixWord(TokenKind kind) {
  constexpr std::array kInfixes{And, Or, Implies, Iff, In, Until, Releases, Since, Triggered};
  return std::ranges::count(kInfixes, kind) > 0;
}

/// Throws at `x: A` or `x, y: A` where a formula should be.
void refuseBareDeclaration(const Cursor& cursor) {
  const Token& variable = cursor.previous();
  const bool isList = cursor.at(Comma) && cursor.atDeclaration(1);
  if (variable.kind != Name || !(cursor.at(Colon) || isList)) return;
  const std::string_view bound = cursor.at(Colon) && cursor.at(Name, 1) ? cursor.peek(1).text : "A";
  throw ModelError(
      Code::MissingQuantifier, cursor.peek().span,
      fmt::format("`{}` is declared here without a quantifier", variable.text),
      fmt::format("a variable needs one, as in `all {0}: {1} | ...` or `some {0}: {1} | ...`; "
                  "to say that it lies in a set, write `{0} in {1}`",
                  variable.text, bound));
}

std::string adviceOnOperand(const Cursor& cursor) {
  const Token& before = cursor.previous();
  const Token& found = cursor.peek();
  switch (found.kind) {
    case Minus: return "only a literal takes a sign; write `negate[e]` or `minus[0, e]`";
    case Else: return kElseAdvice;
    case Comma: return "formulas in a block need no separator, and a union is `a + b`";
    case Bar: return kBarAdvice;
    case Colon: return "a variable is declared after a quantifier, as in `all x: A | ...`";
    case Greater:
      if (before.kind == Less) return "write `!=` for an inequality";
      break;
    case Prime: return "a prime follows what it is of, as in `f'`";
    case LeftBracket: return "square brackets only hold arguments; group with parentheses";
    case RightParen:
      if (before.kind == LeftParen)
        return "a call without arguments is just its name, and the empty set is `none`";
      [[fallthrough]];
    case RightBracket:
    case RightBrace:
    case End:
      if (before.kind == Semicolon) return "`;` means \"and next\" and ends nothing";
      if (!endsOperand(before.kind))
        return fmt::format("something must follow `{}`; add it, or remove the `{}`", before.text,
                           before.text);
      return fmt::format("this `{}` closes nothing", found.text);
    default: break;
  }
  if (before.kind == Tilde || before.kind == Caret || before.kind == Star) {
    return fmt::format("`{0}` stands before its relation, as in `x.{0}f`", before.text);
  }
  if (before.kind == No && (found.kind == In || found.kind == Equal)) {
    return fmt::format("`no` says that a set is empty; the negation is `not {}`", found.text);
  }
  if (classifyWord(found.text) == Name || isInfixWord(found.kind)) {
    return fmt::format(
        "`{0}` stands between two operands, as in `a {0} b`, and the first is missing", found.text);
  }
  return fmt::format("`{}` is a keyword, so it cannot be a name", found.text);
}

}  // namespace

void refuseOperand(const Cursor& cursor) {
  refuseBareDeclaration(cursor);
  cursor.expected("an expression", adviceOnOperand(cursor));
}

void adviseOnParenthesis(const Cursor& cursor, const Token& before) {
  refuseBareDeclaration(cursor);
  if (cursor.at(Bar)) cursor.expected("`)`", kBarAdvice);
  if (cursor.at(Else)) cursor.expected("`)`", kElseAdvice);
  if (!cursor.at(Comma)) return;
  cursor.expected("`)`", before.kind == Name
                             ? fmt::format("a call takes square brackets: `{}[...]`", before.text)
                             : "a tuple is written `a -> b`");
}

}  // namespace assay::syntax
