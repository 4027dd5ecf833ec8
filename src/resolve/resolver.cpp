#include "resolve/resolver.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "resolve/complaints.hpp"
#include "resolve/operators.hpp"

namespace assay {
namespace {

using syntax::Node;
using syntax::NodeKind;
using syntax::TokenKind;

constexpr std::size_t kNodesBetweenStopChecks = 256;

Expr draftOf(Op op, const Node& node) {
  return {.op = op, .negated = node.negated, .span = node.span, .operatorSpan = node.operatorSpan};
}

/// Whether `next` is the `(x)` of a mistaken `f(x)`, which the grammar reads as a new statement.
bool continuesCall(const Node& previous, const Node& next, const Sources& sources) {
  const Span gap{next.span.file, previous.outerSpan.end, next.outerSpan.begin + 1};
  return sources.text(gap) == "(" || sources.text(gap) == " (";
}

}  // namespace

Resolver::Resolver(Checking& checking, const Module& module, Enclosure place, const Sig* owner)
    : checking_(checking),
      module_(module),
      place_(place),
      owner_(owner),
      terms_(checking),
      chooser_(checking) {
  if (owner != nullptr) bind(*owner->self);
}

Resolver::~Resolver() {
  if (macroDepth_ == 0) checking_.terms.clear();
}

const Expr* Resolver::resolve(const Node& node, Role role) { return choose(*visit(node), role); }

const Expr* Resolver::choose(const Term& term, Role role) {
  if (term.hasMultiplicity) throw misplacedMultiplicity(term);
  return chooser_.resolve(term, role);
}

Declaration Resolver::bound(const Node& node) {
  const Expr* expr = chooser_.resolve(*visitBound(node), Role::Relation);
  if (expr->op == Op::Bounded) {
    return {.bound = &expr->operand(0),
            .multiplicity = expr->multiplicity,
            .span = node.outerSpan,
            .multiplicitySpan = expr->operatorSpan};
  }
  return {.bound = expr,
          .multiplicity = expr->arity == 1 ? Multiplicity::One : Multiplicity::Set,
          .span = node.outerSpan};
}

/// Accounts for `size` more nodes, reaching `height` below the present one.
void Resolver::charge(Span span, std::size_t size, unsigned height) {
  if (checking_.nodeCount % kNodesBetweenStopChecks == 0 || size > 1) checking_.stop.check();
  checking_.nodeCount += size;
  checking_.deepest = std::max(checking_.deepest, checking_.depth + height);
  if (checking_.expansionDepth == 0) return;
  checking_.expandedNodeCount += size;
  if (checking_.expandedNodeCount > limits::kExpandedNodes) {
    throw LimitError(
        span, fmt::format("this expands the model by more than {} nodes", limits::kExpandedNodes),
        "a macro is copied for each use, and a predicate or function is not");
  }
  if (checking_.depth + height > limits::nesting()) {
    throw LimitError(span, fmt::format("once expanded, this is nested more than {} levels deep",
                                       limits::nesting()));
  }
}

Argument Resolver::measure(const Node& node, Partner partner) {
  const std::size_t countBefore = checking_.nodeCount;
  const unsigned deepestBefore = std::exchange(checking_.deepest, checking_.depth);
  const Term* term = visit(node, partner);
  const unsigned height = checking_.deepest - checking_.depth;
  checking_.deepest = std::max(checking_.deepest, deepestBefore);
  return {term, checking_.nodeCount - countBefore, height};
}

const Term* Resolver::visit(const Node& node, Partner partner) {
  const Deeper deeper(checking_.depth);
  charge(node.span, 1, 0);
  return visitByKind(node, partner);
}

const Term* Resolver::visitByKind(const Node& node, Partner partner) {
  switch (node.kind) {
    case NodeKind::Name: return name(node, partner);
    case NodeKind::Constant: return constant(node);
    case NodeKind::Unary:
      if (node.op != TokenKind::Prime && node.op != TokenKind::Tilde) return unary(node);
      partner.meetsLastColumn ^= node.op == TokenKind::Tilde;
      return terms_.node(draftOf(operatorOf(node.op), node), {visit(*node.operands[0], partner)});
    case NodeKind::Binary: return binary(node);
    case NodeKind::Brackets: return brackets(node);
    case NodeKind::Builtin: return operation(operatorOf(node.op), node);
    case NodeKind::Conditional: return operation(Op::Conditional, node);
    case NodeKind::Block: return block(node);
    case NodeKind::Let: return let(node, 0);
    default: return binder(node);
  }
}

/// In a bound, `one A` is a multiplicity rather than a formula.
const Term* Resolver::visitBound(const Node& node) {
  const Multiplicity multiplicity = multiplicityOf(node.op);
  if (node.kind != NodeKind::Unary || multiplicity == Multiplicity::Set) return visit(node);
  Expr draft = draftOf(Op::Bounded, node);
  draft.multiplicity = multiplicity;
  return terms_.node(std::move(draft), {visit(*node.operands[0])});
}

const Term* Resolver::constant(const Node& node) {
  return terms_.node(
      {.op = operatorOf(node.op), .span = node.span, .number = node.number, .text = node.text});
}

const Term* Resolver::operation(Op op, const Node& node) {
  std::vector<const Term*> operands;
  for (const Node* operand : node.operands) operands.push_back(visit(*operand));
  return terms_.node(draftOf(op, node), std::move(operands));
}

const Term* Resolver::unary(const Node& node) {
  if (node.op == TokenKind::Set) return operation(Op::Bounded, node);
  if (node.op != TokenKind::Seq) return operation(operatorOf(node.op), node);
  const Term* indices = terms_.node({.op = Op::SigRef,
                                     .implicit = true,
                                     .span = node.operatorSpan,
                                     .sig = checking_.model.sequenceIndices});
  Expr draft = draftOf(Op::Product, node);
  draft.multiplicity = Multiplicity::Lone;
  return terms_.node(std::move(draft), {indices, visit(*node.operands[0])});
}

const Term* Resolver::binary(const Node& node) {
  const Node& right = *node.operands[1];
  if (node.op == TokenKind::Dot) {
    const Argument argument = measure(*node.operands[0], {plainTypeOf(right), true});
    return apply(*visit(right, {&argument.term->shape.type}), argument, draftOf(Op::Join, node));
  }
  Expr draft = draftOf(operatorOf(node.op), node);
  draft.leftMultiplicity = multiplicityOf(node.leftMultiplicity);
  draft.multiplicity = multiplicityOf(node.rightMultiplicity);
  const Type* range = node.op == TokenKind::RangeRestrict ? plainTypeOf(right) : nullptr;
  const Term* left = visit(*node.operands[0], {range, true});
  if (node.op == TokenKind::In) return terms_.node(std::move(draft), {left, visitBound(right)});
  const Type* domain = node.op == TokenKind::DomainRestrict ? &left->shape.type : nullptr;
  return terms_.node(std::move(draft), {left, visit(right, {domain})});
}

const Term* Resolver::brackets(const Node& node) {
  // `f[x]` is `x.f`, so a field's name is looked up once the type of `x` is known.
  const Node& head = *node.operands[0];
  std::optional<Argument> first;
  if (node.operands.size() > 1 && head.kind == NodeKind::Name &&
      lookUp(module_, head.text).fields.size() > 1) {
    first = measure(*node.operands[1]);
  }
  const Term* target = visit(head, {first ? &first->term->shape.type : nullptr});
  Expr draft = draftOf(Op::Join, node);
  for (std::size_t i = 1; i < node.operands.size(); ++i) {
    // The `t[a]` within `t[a, b]` has no text of its own.
    draft.implicit = i + 1 < node.operands.size();
    target = apply(*target, i == 1 && first ? *first : measure(*node.operands[i]), draft);
  }
  return node.operands.size() == 1 ? terms_.withEmptyBrackets(*target, node.span) : target;
}

const Term* Resolver::block(const Node& node) {
  Expr draft = draftOf(Op::Block, node);
  if (node.operands.size() == 1) {
    const Term* only = terms_.withoutMultiplicity(*visit(*node.operands[0]));
    if (!only->shape.legal()) throw illegalTerm(checking_.sources, *only);
    if (!suits(only->shape, Role::Formula) && !only->containsChoice) return only;
    return terms_.store({.shape = only->shape,
                         .draft = std::move(draft),
                         .operands = {only},
                         .weight = only->weight,
                         .containsChoice = only->containsChoice});
  }
  const Node* failed = nullptr;
  for (const Node* statement : node.operands) {
    if (failed != nullptr && continuesCall(*failed, *statement, checking_.sources)) continue;
    const bool resolved =
        checking_.attempt([&] { draft.operands.push_back(resolve(*statement, Role::Formula)); });
    failed = resolved ? nullptr : statement;
  }
  return terms_.ready(checking_.factory.make(std::move(draft)));
}

}  // namespace assay
