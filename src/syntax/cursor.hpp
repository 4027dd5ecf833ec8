#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "syntax/tree.hpp"

namespace assay::syntax {

/// A position in a list of tokens. Whatever is expected and not found throws `ModelError`.
class Cursor {
 public:
  /// The last token must be `End`, which is never passed.
  explicit Cursor(std::span<const Token> tokens) : tokens_(tokens) {}

  [[nodiscard]] const Token& peek(std::size_t ahead = 0) const {
    return index_ + ahead < tokens_.size() ? tokens_[index_ + ahead] : tokens_.back();
  }
  [[nodiscard]] const Token& previous() const { return tokens_[index_ == 0 ? 0 : index_ - 1]; }
  [[nodiscard]] bool at(TokenKind kind, std::size_t ahead = 0) const {
    return peek(ahead).kind == kind;
  }
  [[nodiscard]] std::size_t index() const { return index_; }
  /// From the start of `first` to the end of the last token taken.
  [[nodiscard]] Span since(Span first) const {
    return {first.file, first.begin, previous().span.end};
  }
  /// Whether a line ends between the last token taken and the next.
  [[nodiscard]] bool atNewLine() const;
  /// Whether a name, qualified or not, starts here.
  [[nodiscard]] bool atName() const;
  /// Whether names and a colon, possibly after `disj`, start `ahead` tokens from here.
  [[nodiscard]] bool atDeclaration(std::size_t ahead = 0) const;
  /// Whether the next token can be nothing but the start of a paragraph.
  [[nodiscard]] bool atParagraph() const;

  const Token& take();
  bool accept(TokenKind kind);
  const Token& expect(TokenKind kind, std::string_view what, std::string help = {});
  /// Takes the bracket that closes `opener`.
  void close(const Token& opener);

  /// A name being declared.
  Identifier plainName(std::string_view what);
  Identifier qualifiedName(std::string_view what);
  /// A qualified name or a built-in sig.
  Identifier sigName();
  std::int32_t number(bool negative = false);

  [[noreturn]] void expected(std::string_view what, std::string help = {}) const;

 private:
  const Token& namePart(std::string_view what);

  std::span<const Token> tokens_;
  std::size_t index_ = 0;
};

}  // namespace assay::syntax
