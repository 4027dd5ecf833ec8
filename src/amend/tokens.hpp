#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "source/dialect.hpp"
#include "source/source_file.hpp"
#include "syntax/token.hpp"

namespace assay::amend {

using syntax::TokenKind;

/// The kind of a character that the lexer refuses.
inline constexpr TokenKind kStray = TokenKind::End;

bool isOpener(TokenKind kind);
bool isCloser(TokenKind kind);
bool isInfix(TokenKind kind);
/// A quantifier, a multiplicity, a negation or a temporal prefix.
bool isPrefixWord(TokenKind kind);
/// An operand by itself.
bool isAtom(TokenKind kind);
bool startsOperand(TokenKind kind);
bool endsOperand(TokenKind kind);
/// False only if no legal text has these two next to each other.
bool mayFollow(TokenKind left, TokenKind right);

using Balance = std::array<int, 3>;
/// Counts `bracket` towards `balance`, `times` times, if it is one.
void countBracket(Balance& balance, char bracket, int times = 1);

/// The tokens of text that need not parse, with its lines and brackets.
class TokenList {
 public:
  /// `file` must outlive the list.
  TokenList(const SourceFile& file, Dialect dialect);

  [[nodiscard]] std::size_t size() const { return tokens_.size(); }
  [[nodiscard]] const syntax::Token& operator[](std::size_t at) const { return tokens_[at]; }
  /// False for a position outside the list, so that `at - 1` needs no test.
  [[nodiscard]] bool is(std::size_t at, TokenKind kind) const {
    return at < size() && tokens_[at].kind == kind;
  }
  [[nodiscard]] bool is(std::size_t at, bool (*test)(TokenKind)) const {
    return at < size() && test(tokens_[at].kind);
  }
  [[nodiscard]] const std::string& text() const { return file_.text(); }
  [[nodiscard]] Dialect dialect() const { return dialect_; }
  /// From the start of `first` to the end of the token before `last`.
  [[nodiscard]] std::string_view text(std::size_t first, std::size_t last) const;
  /// What stands between a token and the one before it.
  [[nodiscard]] std::string_view gapBefore(std::size_t at) const;
  /// Also true of the first token, and of the position after the last.
  [[nodiscard]] bool startsLine(std::size_t at) const;
  /// The blanks that start the line of a token.
  [[nodiscard]] std::string_view indentation(std::size_t at) const;
  /// The first token that ends after `offset`, or `size()`.
  [[nodiscard]] std::size_t tokenAt(std::size_t offset) const;

  /// The tokens that are spelled so.
  [[nodiscard]] std::vector<std::size_t> placesOf(std::string_view word) const;

  /// The bracket that a bracket is paired with.
  [[nodiscard]] std::optional<std::size_t> partner(std::size_t at) const { return partners_[at]; }
  /// The innermost bracket that is open just before a token.
  [[nodiscard]] std::optional<std::size_t> enclosing(std::size_t at) const {
    return enclosing_[at];
  }

  /// Openers less closers, for `(`, `[` and `{`.
  [[nodiscard]] const Balance& balance() const { return balance_; }

 private:
  void pairBrackets();

  const SourceFile& file_;
  Dialect dialect_;
  Balance balance_{};
  std::vector<syntax::Token> tokens_;
  std::vector<std::optional<std::size_t>> partners_;
  std::vector<std::optional<std::size_t>> enclosing_;
};

}  // namespace assay::amend
