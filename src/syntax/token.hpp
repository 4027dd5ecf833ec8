#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <string_view>

#include "source/span.hpp"

namespace assay::syntax {

/// Spellings that mean the same, such as `and` and `&&`, are one kind.
enum class TokenKind : std::uint8_t {
  End,
  Name,  ///< one part of a qualified name, without slashes
  Number,
  String,

  LeftParen,
  RightParen,
  LeftBracket,
  RightBracket,
  LeftBrace,
  RightBrace,
  Comma,
  Colon,
  Bar,
  At,
  Slash,

  // Operators
  Dot,
  Semicolon,
  Prime,
  Tilde,
  Caret,
  Star,
  Hash,
  Plus,
  Minus,
  Ampersand,
  PlusPlus,
  Arrow,
  DomainRestrict,
  RangeRestrict,
  ShiftLeft,
  ShiftRight,
  ShiftRightUnsigned,
  Equal,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  In,
  Not,  ///< also the `!` of `!=`
  And,
  Or,
  Implies,
  Iff,
  Else,

  // Built-in names with a slash
  FunAdd,
  FunSub,
  FunMul,
  FunDiv,
  FunRem,
  FunMin,
  FunMax,
  FunNext,
  TotalOrder,

  // Keywords
  Abstract,
  All,
  As,
  Assert,
  But,
  Check,
  Disj,
  Enum,
  Exactly,
  Expect,
  Extends,
  Fact,
  For,
  Fun,
  Iden,
  IntCast,  ///< `int`
  IntSig,   ///< `Int`
  Let,
  Lone,
  Module,
  No,
  None,
  One,
  Open,
  Pred,
  Private,
  Run,
  Seq,
  Set,
  Sig,
  Some,
  StringSig,
  Sum,
  This,
  Univ,

  // Keywords since Alloy 6
  After,
  Always,
  Before,
  Eventually,
  Historically,
  Once,
  Releases,
  Since,
  Steps,
  Triggered,
  Until,
  Var,
};

constexpr bool isReservedSinceAlloy6(TokenKind kind) { return kind >= TokenKind::After; }

inline bool isAnyOf(TokenKind kind, std::initializer_list<TokenKind> kinds) {
  return std::ranges::find(kinds, kind) != kinds.end();
}

struct Token {
  TokenKind kind = TokenKind::End;
  Span span;
  std::string_view text;  ///< points into the source file
};

}  // namespace assay::syntax
