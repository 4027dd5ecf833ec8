#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "syntax/cursor.hpp"
#include "syntax/tree.hpp"

namespace assay::syntax {

/// Precedence, loosest first.
enum class Level : std::uint8_t {
  Sequence,
  Binder,
  Or,
  Iff,
  Implies,
  And,
  Until,
  Not,
  Compare,
  Shift,
  Union,
  Multiply,
  Count,
  Override,
  Intersect,
  Arrow,
  Domain,
  Range,
  Join,
};

/// Parses expressions and declarations by precedence climbing. It refuses what Alloy's grammar
/// refuses even where the meaning is plain, so that a fix which assay accepts also opens in the
/// Analyzer.
class ExpressionParser {
 public:
  ExpressionParser(Cursor& cursor, std::deque<Node>& nodes) : cursor_(cursor), nodes_(nodes) {}

  const Node* expression() { return climb(Level::Sequence); }
  const Node* block();
  /// The name of a sig, as an expression.
  const Node* sigReference();
  /// Fields or parameters, up to the bracket that closes `opener`, which is taken too.
  std::vector<Decl> declarationsWithin(const Token& opener);

  /// The first `seq` used as a bound, which opens util/sequniv.
  [[nodiscard]] Span firstSeq() const { return firstSeq_; }
  /// Whether some name holds a `$`.
  [[nodiscard]] bool mentionsMeta() const { return mentionsMeta_; }

 private:
  struct Infix {
    TokenKind op;
    Level level;
    unsigned tokens = 1;
    bool negated = false;
    TokenKind leftMultiplicity = TokenKind::Set;
    TokenKind rightMultiplicity = TokenKind::Set;
  };
  class Descent;

  Node* climb(Level least);
  [[nodiscard]] std::optional<Infix> peekInfix() const;
  Span takeInfix(const Infix& infix);
  Node* infix(Node* left, const Infix& infix);
  Node* rightOperand(const Infix& infix);
  Node* chain(Node* first, const Infix& infix);
  Node* balance(std::span<Node* const> operands, std::span<const Span> operators,
                const Infix& infix);
  Node* binary(const Infix& infix, Span operatorSpan, const Node* left, const Node* right);

  Node* prefixed(Level least);
  Node* joins();
  Node* arguments(Node draft, Span start);
  Node* afterDot(Node* left);
  Node* primed();
  Node* closure();
  Node* primary();
  Node* name();
  Node* parenthesized();
  Node* statements();
  Node* comprehension();

  [[nodiscard]] bool atBinder() const;
  Node* binder();
  const Node* binderBody();
  Decl declaration();
  Decl definition();
  std::vector<Decl> boundVariables();

  Node* unary(const Token& op, const Node* operand, Span start);
  Node* store(Node draft, Span span);

  Cursor& cursor_;
  std::deque<Node>& nodes_;
  unsigned depth_ = 0;
  Span firstSeq_;
  bool mentionsMeta_ = false;
};

}  // namespace assay::syntax
