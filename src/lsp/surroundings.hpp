#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/model.hpp"
#include "syntax/token.hpp"

namespace assay::lsp {

/// What the tokens around a cursor say. It needs no tree, so it serves half-typed text.
class Surroundings {
 public:
  /// A variable, with the text of its bound or definition.
  struct Local {
    std::string name;
    Span span;
    std::string bound;
  };
  /// The call whose brackets are open.
  struct Call {
    std::string name;
    /// Counted from 0, a receiver included.
    std::size_t argument = 0;
  };

  /// `file` is the main one, and must outlive this.
  Surroundings(const SourceFile& file, std::uint32_t offset, Dialect dialect);

  /// The qualified name that the cursor touches, or else an empty span at the cursor.
  [[nodiscard]] Span name() const { return name_; }
  [[nodiscard]] std::string_view textOf(Span span) const;
  /// In a comment or a string.
  [[nodiscard]] bool isInProse() const { return isInProse_; }
  /// Those in scope, outermost first.
  [[nodiscard]] std::vector<Local> locals() const;
  /// The text before the dot that the name follows, if it follows one.
  [[nodiscard]] std::optional<std::string> receiver() const;
  [[nodiscard]] std::optional<Call> call() const;

 private:
  [[nodiscard]] bool is(std::size_t at, syntax::TokenKind kind) const {
    return at < tokens_.size() && tokens_[at].kind == kind;
  }
  [[nodiscard]] std::string textOf(std::size_t first, std::size_t end) const;
  [[nodiscard]] std::size_t startOfName(std::size_t last) const;
  [[nodiscard]] std::size_t startOfGroup(std::size_t last) const;
  [[nodiscard]] std::size_t startOfParagraph() const;
  [[nodiscard]] std::size_t endOfBound(std::size_t first) const;
  [[nodiscard]] bool isStillOpen(std::size_t declared) const;

  const SourceFile& file_;
  std::vector<syntax::Token> tokens_;
  /// How many tokens come before the name.
  std::size_t before_ = 0;
  Span name_;
  bool isInProse_ = false;
};

}  // namespace assay::lsp
