#include "syntax/expression_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "source/diagnostic.hpp"
#include "source/limits.hpp"
#include "syntax/advice.hpp"
#include "syntax/lexer.hpp"

namespace assay::syntax {
namespace {

using enum TokenKind;

/// A longer chain of one associative operator becomes a balanced tree.
constexpr std::size_t kLongestPlainChain = 64;

std::optional<Level> infixLevel(TokenKind kind) {
  switch (kind) {
    case Semicolon: return Level::Sequence;
    case Or: return Level::Or;
    case Iff: return Level::Iff;
    case Implies: return Level::Implies;
    case And: return Level::And;
    case Until:
    case Releases:
    case Since:
    case Triggered: return Level::Until;
    case In:
    case Equal:
    case Less:
    case LessEqual:
    case Greater:
    case GreaterEqual: return Level::Compare;
    case ShiftLeft:
    case ShiftRight:
    case ShiftRightUnsigned: return Level::Shift;
    case Plus:
    case Minus:
    case FunAdd:
    case FunSub: return Level::Union;
    case FunMul:
    case FunDiv:
    case FunRem: return Level::Multiply;
    case PlusPlus: return Level::Override;
    case Ampersand: return Level::Intersect;
    case Arrow: return Level::Arrow;
    case DomainRestrict: return Level::Domain;
    case RangeRestrict: return Level::Range;
    default: return std::nullopt;
  }
}

std::optional<Level> prefixLevel(const Cursor& cursor) {
  switch (cursor.peek().kind) {
    case Not:
    case Always:
    case Eventually:
    case After:
    case Before:
    case Once:
    case Historically: return Level::Not;
    case No:
    case Some:
    case Lone:
    case One:
    case Set: return Level::Compare;
    case Seq: return cursor.at(Slash, 1) ? std::nullopt : std::optional(Level::Compare);
    case Hash: return Level::Count;
    case Sum:
    case IntCast: return cursor.at(LeftBracket, 1) ? std::nullopt : std::optional(Level::Count);
    default: return std::nullopt;
  }
}

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

bool isMultiplicity(TokenKind kind) {
  return kind == Set || kind == Lone || kind == One || kind == Some;
}

bool isBareBinder(const Node& node) {
  return (node.kind == NodeKind::Quantifier || node.kind == NodeKind::Let) && !node.parenthesized();
}

/// The quantifier or `let` that `node` ends in.
const Node& trailingBinder(const Node& node) {
  const Node* last = &node;
  while (!isBareBinder(*last)) last = last->operands.back();
  return *last;
}

[[noreturn]] void refuseBinder(const Node& node) {
  const Node& binder = trailingBinder(node);
  throw ModelError(Code::SyntaxError, binder.operatorSpan,
                   fmt::format("in this position Alloy needs parentheses around a {}",
                               binder.kind == NodeKind::Let ? "`let`" : "quantifier"),
                   "put it in parentheses, together with its body");
}

[[noreturn]] void refuseNesting(Span span) {
  throw LimitError(span, fmt::format("this is nested more than {} levels deep", limits::nesting()),
                   "move parts of it into predicates or functions");
}

}  // namespace

/// Counts the parser's own recursion, which parentheses deepen without making a node.
class ExpressionParser::Descent {
 public:
  explicit Descent(ExpressionParser& parser) : depth_(parser.depth_) {
    if (depth_ >= limits::nesting()) refuseNesting(parser.cursor_.peek().span);
    ++depth_;
  }
  Descent(const Descent&) = delete;
  Descent& operator=(const Descent&) = delete;
  ~Descent() { --depth_; }

 private:
  unsigned& depth_;
};

Node* ExpressionParser::store(Node draft, Span span) {
  draft.span = draft.outerSpan = span;
  for (const Node* operand : draft.operands) {
    draft.height = std::max(draft.height, operand->height + 1);
  }
  for (const Decl& decl : draft.decls)
    draft.height = std::max(draft.height, decl.bound->height + 1);
  // Each definition becomes a `let` of its own, and each argument may become a join.
  if (draft.kind == NodeKind::Brackets)
    draft.height += static_cast<unsigned>(draft.operands.size());
  if (draft.kind == NodeKind::Let) draft.height += static_cast<unsigned>(draft.decls.size() - 1);
  if (draft.height > limits::nesting()) refuseNesting(draft.operatorSpan);
  if (nodes_.size() >= limits::kNodes) {
    throw LimitError(
        span, fmt::format("this file has more than {} operators and operands", limits::kNodes));
  }
  return &nodes_.emplace_back(std::move(draft));
}

Node* ExpressionParser::unary(const Token& op, const Node* operand, Span start) {
  return store({.kind = NodeKind::Unary,
                .op = op.kind,
                .endsInBinder = operand->endsInBinder,
                .operatorSpan = op.span,
                .operands = {operand}},
               cursor_.since(start));
}

Node* ExpressionParser::binary(const Infix& infix, Span operatorSpan, const Node* left,
                               const Node* right) {
  return store({.kind = NodeKind::Binary,
                .op = infix.op,
                .leftMultiplicity = infix.leftMultiplicity,
                .rightMultiplicity = infix.rightMultiplicity,
                .negated = infix.negated,
                .endsInBinder = right->endsInBinder,
                .operatorSpan = operatorSpan,
                .operands = {left, right}},
               {operatorSpan.file, left->outerSpan.begin, right->outerSpan.end});
}

Node* ExpressionParser::climb(Level least) {
  const Descent descent(*this);
  Node* left = prefixed(least);
  for (auto next = peekInfix(); next && next->level >= least; next = peekInfix()) {
    if (left->endsInBinder && next->op != Semicolon) refuseBinder(*left);
    left = infix(left, *next);
  }
  return left;
}

std::optional<ExpressionParser::Infix> ExpressionParser::peekInfix() const {
  const TokenKind first = cursor_.peek().kind;
  const TokenKind second = cursor_.peek(1).kind;
  if (first == Not && infixLevel(second) == Level::Compare) {
    return Infix{.op = second, .level = Level::Compare, .tokens = 2, .negated = true};
  }
  if (first == Arrow || (isMultiplicity(first) && second == Arrow)) {
    Infix arrow{.op = Arrow, .level = Level::Arrow};
    if (first != Arrow) {
      arrow.leftMultiplicity = first;
      ++arrow.tokens;
    }
    if (const TokenKind after = cursor_.peek(arrow.tokens).kind; isMultiplicity(after)) {
      arrow.rightMultiplicity = after;
      ++arrow.tokens;
    }
    return arrow;
  }
  if (first == Minus && second == Number && cursor_.previous().kind == Prime) {
    if (cursor_.atNewLine()) return std::nullopt;
    throw ModelError(Code::SyntaxError, cursor_.peek().span,
                     "after a prime, Alloy reads this `-` as a number's sign",
                     "to subtract, write `minus[a', 1]`; for a set difference, `(a') - 1`");
  }
  if (const auto level = infixLevel(first)) return Infix{.op = first, .level = *level};
  return std::nullopt;
}

Span ExpressionParser::takeInfix(const Infix& infix) {
  const Span first = cursor_.peek().span;
  for (unsigned i = 0; i < infix.tokens; ++i) cursor_.take();
  if (infix.op == Equal && cursor_.at(Equal)) {
    cursor_.take();
    throw ModelError(Code::SyntaxError, cursor_.since(first), "Alloy has no `==`",
                     "compare with a single `=`");
  }
  return cursor_.since(first);
}

Node* ExpressionParser::infix(Node* left, const Infix& infix) {
  if (infix.op == And || infix.op == Or || infix.op == Plus || infix.op == Ampersand) {
    return chain(left, infix);
  }
  const Span operatorSpan = takeInfix(infix);
  const Node* right = rightOperand(infix);
  if (infix.op != Implies || !cursor_.accept(Else)) return binary(infix, operatorSpan, left, right);
  if (right->endsInBinder) refuseBinder(*right);
  const Node* otherwise = rightOperand(infix);
  return store({.kind = NodeKind::Conditional,
                .endsInBinder = otherwise->endsInBinder,
                .operatorSpan = operatorSpan,
                .operands = {left, right, otherwise}},
               cursor_.since(left->outerSpan));
}

Node* ExpressionParser::rightOperand(const Infix& infix) {
  const bool groupsRight = infix.op == Semicolon || infix.op == Implies || infix.op == Arrow;
  Node* right = climb(groupsRight ? infix.level : tighter(infix.level));
  if (right->endsInBinder && infix.op != Semicolon && infix.op != Implies) {
    // A binder cannot directly follow a comparison, and must directly follow the other operators.
    if (isBareBinder(*right) == (infix.level == Level::Compare)) refuseBinder(*right);
  }
  return right;
}

Node* ExpressionParser::chain(Node* first, const Infix& infix) {
  std::vector<Node*> operands{first};
  std::vector<Span> operators;
  while (cursor_.at(infix.op) && !operands.back()->endsInBinder) {
    operators.push_back(cursor_.take().span);
    operands.push_back(rightOperand(infix));
  }
  if (operands.size() > kLongestPlainChain) return balance(operands, operators, infix);
  for (std::size_t i = 0; i < operators.size(); ++i) {
    first = binary(infix, operators[i], first, operands[i + 1]);
  }
  return first;
}

Node* ExpressionParser::balance(std::span<Node* const> operands, std::span<const Span> operators,
                                const Infix& infix) {
  if (operands.size() == 1) return operands.front();
  const std::size_t half = operands.size() / 2;
  const Node* left = balance(operands.first(half), operators.first(half - 1), infix);
  const Node* right = balance(operands.subspan(half), operators.subspan(half), infix);
  return binary(infix, operators[half - 1], left, right);
}

Node* ExpressionParser::prefixed(Level least) {
  if (atBinder()) return binder();
  const std::optional<Level> level = prefixLevel(cursor_);
  if (!level) return joins();

  const Token& op = cursor_.take();
  if (*level < least) {
    throw ModelError(Code::SyntaxError, op.span,
                     fmt::format("`{}` binds too loosely to stand here", op.text),
                     fmt::format("write `({} ...)` in parentheses", op.text));
  }
  if (op.kind == Seq && !firstSeq_.valid()) firstSeq_ = op.span;
  const bool isTest = *level == Level::Compare;
  const Node* operand = climb(isTest ? Level::Shift : *level);
  if (isTest && isBareBinder(*operand)) refuseBinder(*operand);
  return unary(op, operand, op.span);
}

Node* ExpressionParser::joins() {
  Node* left = nullptr;
  const Token& first = cursor_.peek();
  if (first.kind == Disj || first.kind == TotalOrder) {
    cursor_.take();
    left = arguments({.kind = NodeKind::Builtin, .op = first.kind, .operatorSpan = first.span},
                     first.span);
  } else if ((first.kind == Sum || first.kind == IntCast) && cursor_.at(LeftBracket, 1)) {
    cursor_.take();
    const Token& opener = cursor_.take();
    const Node* operand = expression();
    cursor_.close(opener);
    left = unary(first, operand, first.span);
    left->endsInBinder = false;
  } else {
    left = primed();
  }
  while (!left->endsInBinder) {
    if (cursor_.at(Dot)) {
      left = afterDot(left);
    } else if (cursor_.at(LeftBracket)) {
      left = arguments(
          {.kind = NodeKind::Brackets, .operatorSpan = cursor_.peek().span, .operands = {left}},
          left->outerSpan);
    } else {
      break;
    }
  }
  return left;
}

Node* ExpressionParser::arguments(Node draft, Span start) {
  const Token& opener = cursor_.expect(LeftBracket, "`[`");
  if (!cursor_.at(RightBracket)) {
    do {
      draft.operands.push_back(expression());
    } while (cursor_.accept(Comma));
  }
  cursor_.close(opener);
  return store(std::move(draft), cursor_.since(start));
}

Node* ExpressionParser::afterDot(Node* left) {
  const Span dot = cursor_.take().span;
  const Token& next = cursor_.peek();
  if (atBinder()) return binary({Dot, Level::Join}, dot, left, binder());
  if (next.kind == Sum || next.kind == IntCast) return unary(cursor_.take(), left, left->outerSpan);
  if (next.kind == Disj || next.kind == TotalOrder) {
    cursor_.take();
    return arguments(
        {.kind = NodeKind::Builtin, .op = next.kind, .operatorSpan = next.span, .operands = {left}},
        left->outerSpan);
  }
  const Node* right = primed();
  if (right->endsInBinder) refuseBinder(*right);
  return binary({Dot, Level::Join}, dot, left, right);
}

Node* ExpressionParser::primed() {
  Node* operand = closure();
  while (cursor_.at(Prime)) operand = unary(cursor_.take(), operand, operand->outerSpan);
  return operand;
}

Node* ExpressionParser::closure() {
  if (!cursor_.at(Tilde) && !cursor_.at(Caret) && !cursor_.at(Star)) return primary();
  const Descent descent(*this);
  const Token& op = cursor_.take();
  return unary(op, atBinder() ? binder() : closure(), op.span);
}

Node* ExpressionParser::primary() {
  const Token& token = cursor_.peek();
  Node constant{.kind = NodeKind::Constant, .op = token.kind};
  switch (token.kind) {
    case LeftParen: return parenthesized();
    case LeftBrace: return cursor_.atDeclaration(1) ? comprehension() : statements();
    case Name:
    case At:
    case This:
    case Seq:
    case Univ:
    case IntSig:
    case StringSig: return name();
    case Minus:
      if (!cursor_.at(Number, 1)) refuseOperand(cursor_);
      cursor_.take();
      [[fallthrough]];
    case Number:
      constant.op = Number;
      constant.number = cursor_.number(token.kind == Minus);
      break;
    case String: constant.text = stringValue(cursor_.take()); break;
    case None:
    case Iden:
    case FunMin:
    case FunMax:
    case FunNext: cursor_.take(); break;
    default: refuseOperand(cursor_);
  }
  return store(std::move(constant), cursor_.since(token.span));
}

Node* ExpressionParser::name() {
  const Token& first = cursor_.peek();
  Node draft{.kind = NodeKind::Name, .op = cursor_.accept(At) ? At : Name};
  if (first.kind == This && !cursor_.atName()) {
    draft.text = cursor_.take().text;
  } else {
    draft.text = (first.kind == At ? cursor_.qualifiedName("a name") : cursor_.sigName()).text;
  }
  if (draft.text.find('$') != std::string::npos) mentionsMeta_ = true;
  return store(std::move(draft), cursor_.since(first.span));
}

const Node* ExpressionParser::sigReference() {
  if (cursor_.at(None)) return primary();
  Identifier sig = cursor_.sigName();
  return store({.kind = NodeKind::Name, .op = Name, .text = std::move(sig.text)}, sig.span);
}

Node* ExpressionParser::parenthesized() {
  const Token& before = cursor_.previous();
  const Token& opener = cursor_.take();
  Node* inner = climb(Level::Sequence);
  if (!cursor_.at(RightParen)) adviseOnParenthesis(cursor_, before);
  cursor_.close(opener);
  inner->outerSpan = cursor_.since(opener.span);
  inner->endsInBinder = false;
  return inner;
}

const Node* ExpressionParser::block() { return statements(); }

Node* ExpressionParser::statements() {
  const Token& opener = cursor_.expect(LeftBrace, "`{`");
  Node draft{.kind = NodeKind::Block};
  while (!cursor_.at(RightBrace) && !cursor_.at(End) && !cursor_.atParagraph()) {
    draft.operands.push_back(expression());
  }
  cursor_.close(opener);
  return store(std::move(draft), cursor_.since(opener.span));
}

Node* ExpressionParser::comprehension() {
  const Token& opener = cursor_.take();
  Node draft{.kind = NodeKind::Comprehension, .decls = boundVariables()};
  if (!cursor_.at(RightBrace)) draft.operands.push_back(binderBody());
  cursor_.close(opener);
  return store(std::move(draft), cursor_.since(opener.span));
}

bool ExpressionParser::atBinder() const {
  switch (cursor_.peek().kind) {
    case Let:
    case All: return true;
    case No:
    case Some:
    case Lone:
    case One:
    case Sum: {
      // In `f: lone A, g: B` the keyword is a multiplicity, although a declaration follows it.
      const TokenKind before = cursor_.previous().kind;
      return before != Colon && before != Disj && cursor_.atDeclaration(1);
    }
    default: return false;
  }
}

Node* ExpressionParser::binder() {
  const Token& keyword = cursor_.take();
  Node draft{.kind = keyword.kind == Let ? NodeKind::Let : NodeKind::Quantifier,
             .op = keyword.kind,
             .endsInBinder = true,
             .operatorSpan = keyword.span};
  if (keyword.kind == Let) {
    do {
      draft.decls.push_back(definition());
    } while (cursor_.accept(Comma));
  } else {
    draft.decls = boundVariables();
  }
  draft.operands.push_back(binderBody());
  return store(std::move(draft), cursor_.since(keyword.span));
}

const Node* ExpressionParser::binderBody() {
  if (cursor_.at(LeftBrace)) return statements();
  cursor_.expect(Bar, "`|` or `{`", "a bar stands before the body, as in `all x: A | some x.f`");
  return climb(Level::Binder);
}

Decl ExpressionParser::definition() {
  Decl decl{.names = {cursor_.plainName("a name")}, .isDefinition = true};
  cursor_.expect(Equal, "`=`", "write `let name = value | body`");
  decl.bound = expression();
  decl.span = cursor_.since(decl.names.front().span);
  return decl;
}

Decl ExpressionParser::declaration() {
  const Span start = cursor_.peek().span;
  Decl decl;
  decl.isVariable = cursor_.accept(Var);
  decl.isPrivate = cursor_.accept(Private);
  decl.disjointNames = cursor_.accept(Disj);
  do {
    decl.names.push_back(cursor_.plainName("a name to declare"));
  } while (cursor_.accept(Comma));
  decl.isDefinition = cursor_.accept(Equal);
  if (!decl.isDefinition) {
    if (!cursor_.accept(Colon)) {
      cursor_.expected("`:`", fmt::format("a colon stands between a name and its bound: `{}: ...`",
                                          decl.names.back().text));
    }
    decl.disjointValues = cursor_.accept(Disj);
  }
  decl.bound = expression();
  decl.span = cursor_.since(start);
  return decl;
}

std::vector<Decl> ExpressionParser::boundVariables() {
  std::vector<Decl> decls;
  do {
    decls.push_back(declaration());
  } while (cursor_.accept(Comma));
  return decls;
}

std::vector<Decl> ExpressionParser::declarationsWithin(const Token& opener) {
  std::vector<Decl> decls;
  const auto atCloser = [this] {
    return cursor_.at(RightBrace) || cursor_.at(RightBracket) || cursor_.at(RightParen) ||
           cursor_.at(End) || (cursor_.atParagraph() && !cursor_.at(Colon, 1));
  };
  for (bool separated = true; !atCloser();) {
    if (cursor_.accept(Comma)) {
      separated = true;
      continue;
    }
    if (!separated) {
      if (!cursor_.at(Var) && !cursor_.atDeclaration()) break;
      cursor_.expected("`,`", fmt::format("put a comma after the declaration of `{}`",
                                          decls.back().names.back().text));
    }
    decls.push_back(declaration());
    separated = false;
  }
  cursor_.close(opener);
  return decls;
}

}  // namespace assay::syntax
