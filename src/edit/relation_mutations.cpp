#include <algorithm>
#include <cstdint>
#include <set>
#include <utility>

#include "edit/formulas.hpp"
#include "edit/mutator.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr unsigned kExtensionCost = 24;

bool isName(const Expr& node) {
  return isOwnField(node) || (node.operands.empty() && node.op != Op::Number);
}

bool sameName(const Expr& left, const Expr& right) {
  if (isOwnField(left) && isOwnField(right)) return left.body().field == right.body().field;
  return left.op == right.op && left.sig == right.sig && left.field == right.field &&
         left.variable == right.variable && left.function == right.function;
}

bool varies(const Expr& node) {
  if (node.op == Op::SigRef) return node.sig->isVariable;
  if (node.op == Op::FieldRef) return node.field->isVariable;
  return node.op == Op::Call ||
         std::ranges::any_of(node.operands, [](const Expr* operand) { return varies(*operand); });
}

/// Whether the site is the right side of `in`, or part of the arrows there.
bool boundsSubset(const Site& site) {
  const Expr* holder = site.holder;
  if (holder == nullptr || site.parent == nullptr) return false;
  if (holder->op == Op::Product) return boundsSubset(*site.parent);
  return holder->op == Op::In && !holder->negated && &holder->body() == site.node;
}

/// Whether a prime lies around the site or within it, so that another would skip a state.
bool isOfNextState(const Site& site) {
  for (const Site* outer = site.parent; outer != nullptr; outer = outer->parent) {
    if (outer->node->op == Op::Prime) return true;
  }
  return looksAhead(*site.node);
}

bool isClosure(const Expr* node) {
  return node != nullptr && (node->op == Op::Closure || node->op == Op::ReflexiveClosure);
}

}  // namespace

void Mutator::mutateRelation() {
  mutateMultiplicities();
  if (node_.op == Op::Bounded) return;
  offerAmong({Op::Union, Op::Difference, Op::Intersection}, Operator, 11);
  offerAmong({Op::Add, Op::Subtract, Op::Multiply}, Operator, 11);
  if (node_.op == Op::Union && node_.arity > 1) offer(Operator, 13, variant(Op::Override));
  if (node_.op == Op::Override) offer(Operator, 11, variant(Op::Union));
  // Between numbers, `+` and `-` are the operators on sets, which is seldom what was meant.
  if (node_.op == Op::Union) offer(Operator, 10, make(Op::Add, node_.operands));
  if (node_.op == Op::Difference) offer(Operator, 10, make(Op::Subtract, node_.operands));
  if (!isOwnField(node_) && (node_.op == Op::Difference || node_.op == Op::Override ||
                             node_.op == Op::Product || node_.op == Op::Subtract)) {
    offer(Swap, node_.op == Op::Product ? 12 : 16, variant(node_.op, false, true));
  }
  if (node_.op == Op::Join && !isOwnField(node_)) {
    offer(Swap, 14, make(Op::Join, {&node_.operand(1), &node_.operand(0)}));
  }
  if (node_.op == Op::DomainRestriction || node_.op == Op::RangeRestriction) {
    const Op other =
        node_.op == Op::RangeRestriction ? Op::DomainRestriction : Op::RangeRestriction;
    offer(Swap, 15, variant(other, false, true));
  }
  if (node_.op == Op::SumOf) sumOverAtoms();
  if (node_.op == Op::Number) {
    const std::int64_t number = std::clamp<std::int64_t>(node_.number, INT32_MIN, INT32_MAX);
    for (const std::int64_t other : std::set<std::int64_t>{number - 1, number + 1, -number, 0, 1}) {
      if (other != number) offer(Number, 12, make({.op = Op::Number, .number = other}));
    }
  }
  if (node_.arity == 2) mutateBinaryRelation();
  if (isName(node_)) replaceName();
  if (node_.op == Op::SigRef) {
    // The ends of an ordering are often forgotten to be exceptions.
    for (const Expr* name : names()) {
      if (isEndOfDomain(*name)) offer(Extension, 11, make(Op::Difference, {&node_, name}));
    }
  }
  if (node_.op == Op::Prime) {
    offer(Prime, 10, &node_.body());
  } else if (sites_.model().hasVariableRelations && varies(node_) && !isNumeric(node_.op) &&
             !isOfNextState(site_)) {
    offer(Prime, isName(node_) ? 10 : 15, make(Op::Prime, {&node_}));
  }
  if (mostCost_ >= kExtensionCost && !isNumeric(node_.op)) extend();
}

/// `sum s.f` counts equal values once, which `sum x: s | x.f` does not.
void Mutator::sumOverAtoms() {
  const Expr& values = node_.body();
  if (values.op != Op::Join || values.operand(0).arity != 1 || isOwnField(values)) return;
  const Expr& atoms = values.operand(0);
  if (atoms.type.empty()) return;
  const Variable* atom = factory_.variable(
      {.name = freshName(sites_.model(), "", *atoms.type.products.front().front(), site_.variables),
       .type = atoms.type});
  const Expr* value = make(Op::Join, {factory_.reference(*atom), &values.operand(1)});
  if (value == nullptr) return;
  offer(Quantifier, 12,
        make({.op = Op::SumOver,
              .operands = {value},
              .declarations = {{.variables = {atom}, .bound = &atoms}}}));
}

void Mutator::mutateMultiplicities() {
  const bool isArrow = node_.op == Op::Product && boundsSubset(site_);
  if (!isArrow && node_.op != Op::Bounded) return;
  for (const auto side : {&Expr::multiplicity, &Expr::leftMultiplicity}) {
    for (const auto other : {assay::Multiplicity::Set, assay::Multiplicity::Lone,
                             assay::Multiplicity::One, assay::Multiplicity::Some}) {
      Expr copy = node_;
      copy.*side = other;
      if (other != node_.*side) offer(MutationKind::Multiplicity, 11, make(std::move(copy)));
    }
    if (!isArrow) return;
  }
}

void Mutator::mutateBinaryRelation() {
  offerAmong({Op::Closure, Op::ReflexiveClosure}, Closure, 9);
  if (isClosure(&node_)) {
    offer(Closure, 11, &node_.body());
    return;
  }
  if (node_.op == Op::Transpose) {
    offer(Transpose, 11, &node_.body());
  } else if (node_.op != Op::Iden && node_.op != Op::Product &&
             (site_.holder == nullptr || site_.holder->op != Op::Transpose)) {
    offer(Transpose, 12, make(Op::Transpose, {&node_}));
  }
  if (isClosure(site_.holder) || node_.op == Op::Iden || node_.op == Op::Product) return;
  offer(Closure, 11, make(Op::Closure, {&node_}));
  offer(Closure, 12, make(Op::ReflexiveClosure, {&node_}));
}

void Mutator::replaceName() {
  for (const Expr* name : names()) {
    if (name->arity != node_.arity || sameName(*name, node_)) continue;
    const unsigned unlike =
        (name->op == node_.op ? 0 : 2) + (overlap(name->type, node_.type) ? 0 : 3);
    offer(Name, 12 + unlike, name);
  }
}

void Mutator::extend() {
  for (const Expr* name : names()) {
    if (name->arity == 2) {
      offer(Extension, kExtensionCost, make(Op::Join, {&node_, name}));
      offer(Extension, kExtensionCost + 1, make(Op::Join, {name, &node_}));
      for (const Op op : {Op::ReflexiveClosure, Op::Closure}) {
        if (node_.arity == 1 && overlap(node_.type, column(name->type, 0))) {
          offer(Extension, kExtensionCost + 8, make(Op::Join, {&node_, make(op, {name})}));
        }
      }
    }
    if (name->arity != node_.arity || !overlap(name->type, node_.type)) continue;
    if (isName(node_) && sameName(*name, node_)) continue;
    for (const Op op : {Op::Difference, Op::Intersection, Op::Union}) {
      if (op != Op::Difference || !isEndOfDomain(*name))
        offer(Extension, kExtensionCost + 2, make(op, {&node_, name}));
    }
  }
}

/// Whether the node is the sig that `all` ranges over, and the name its first or last atom.
bool Mutator::isEndOfDomain(const Expr& name) const {
  return node_.op == Op::SigRef && site_.holder != nullptr && site_.holder->op == Op::ForAll &&
         name.op == Op::Call && isBundled(*name.function) && name.arity == 1 &&
         overlap(name.type, node_.type);
}

}  // namespace assay
