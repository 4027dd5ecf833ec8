#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "syntax/tree.hpp"

namespace assay {

/// Indents each line by the innermost construct that is still open at its start, counting from the
/// line on which that construct began.
class Indentation {
 public:
  Indentation(const syntax::ModuleTree& tree, std::span<const syntax::Token> tokens);

  /// The columns before a line that starts at `offset`, with a token of this kind, or `End` for a
  /// comment. Lines are asked for in order.
  unsigned startLine(std::uint32_t offset, syntax::TokenKind kind);

 private:
  enum class Form : std::uint8_t { Paragraph, Binder, Let, List, Other, Braces, Brackets };
  struct Construct {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    Form form = Form::Other;
    /// The indentation of the line that it counts from.
    unsigned base = 0;
    bool startsLine = false;
    bool isHeading = false;
  };

  void add(Span span, Form form);
  void addNode(const syntax::Node& node);
  void closeUpTo(std::uint32_t offset);
  static unsigned depthIn(const Construct& construct, std::uint32_t offset, syntax::TokenKind kind);

  /// Outer ones first.
  std::vector<Construct> constructs_;
  std::size_t next_ = 0;
  std::vector<Construct> open_;
  std::uint32_t lineStart_ = 0;
  unsigned lineDepth_ = 0;
};

}  // namespace assay
