#include "resolve/implied.hpp"

#include <utility>

namespace assay {
namespace {

/// `seq A` is read as `seq/Int -> lone A`, and is told from that by its implicit left side.
bool isSequence(const Expr& bound) {
  if (bound.op != Op::Product) return false;
  const Expr& indices = bound.operand(0);
  return indices.implicit && indices.op == Op::SigRef &&
         indices.sig->builtin == Sig::Builtin::SeqInt;
}

bool containsSequence(const Expr& bound) {
  if (bound.op != Op::Product) return false;
  return isSequence(bound) || containsSequence(bound.operand(0)) ||
         containsSequence(bound.operand(1));
}

}  // namespace

const Expr* Implied::make(Expr draft) const {
  draft.implicit = true;
  draft.span = span_;
  return factory_.make(std::move(draft));
}

const Expr* Implied::make(Op op, std::vector<const Expr*> operands) const {
  return make({.op = op, .operands = std::move(operands)});
}

const Expr* Implied::reference(const Sig& sig) const {
  return make({.op = Op::SigRef, .sig = &sig});
}

const Expr* Implied::reference(const Field& field) const {
  return make({.op = Op::FieldRef, .field = &field});
}

const Expr* Implied::reference(const Variable& variable) const {
  return make({.op = Op::VarRef, .variable = &variable});
}

const Variable* Implied::variable(std::string name, const Expr& bound) const {
  return factory_.variable({.name = std::move(name), .span = span_, .type = bound.type});
}

const Expr* Implied::combine(Op op, std::span<const Expr* const> operands) const {
  if (operands.empty()) {
    if (op == Op::Union) return make(Op::None);
    return make(op == Op::And ? Op::True : Op::False);
  }
  if (operands.size() == 1) return operands.front();
  const std::size_t half = operands.size() / 2;
  return make(op, {combine(op, operands.first(half)), combine(op, operands.subspan(half))});
}

const Expr* Implied::unionOf(std::span<const Sig* const> sigs) const {
  std::vector<const Expr*> members;
  for (const Sig* sig : sigs) members.push_back(reference(*sig));
  return combine(Op::Union, members);
}

const Expr* Implied::forAll(std::vector<const Variable*> variables, const Expr* bound,
                            const Expr* body) const {
  const bool several = variables.size() > 1;
  const Declaration declaration{
      .variables = std::move(variables), .bound = bound, .disjoint = several, .span = span_};
  return make({.op = Op::ForAll, .operands = {body}, .declarations = {declaration}});
}

const Expr* Implied::quantifier(Expr draft) const {
  std::vector<const Expr*> conditions;
  for (const Declaration& declaration : draft.declarations) {
    if (!containsSequence(*declaration.bound)) continue;
    for (const Variable* declared : declaration.variables) {
      addNoGaps(reference(*declared), *declaration.bound, conditions);
    }
  }
  if (!conditions.empty()) {
    draft.operands = {make(draft.op == Op::ForAll ? Op::Implies : Op::And,
                           {combine(Op::And, conditions), &draft.body()})};
  }
  return factory_.make(std::move(draft));
}

const Expr* Implied::satisfies(const Expr* value, const Declaration& declaration) const {
  const Expr* bound = declaration.bound;
  if (declaration.multiplicity != Multiplicity::Set) {
    bound =
        make({.op = Op::Bounded, .multiplicity = declaration.multiplicity, .operands = {bound}});
  }
  return withoutGaps(make(Op::In, {value, bound}));
}

const Expr* Implied::withoutGaps(const Expr* inclusion) const {
  std::vector<const Expr*> conditions{inclusion};
  addNoGaps(&inclusion->operand(0), inclusion->operand(1), conditions);
  return combine(Op::And, conditions);
}

void Implied::addNoGaps(const Expr* value, const Expr& bound,
                        std::vector<const Expr*>& conditions) const {
  if (bound.op != Op::Product) return;
  if (isSequence(bound)) {
    const Expr* indices = endColumn(value, true);
    const Expr* successors = make(Op::Join, {indices, make(Op::IntNext)});
    conditions.push_back(
        make(Op::In, {make(Op::Difference, {indices, successors}), make(Op::Number)}));
  }
  for (const bool fromLeft : {true, false}) {
    const Expr& side = bound.operand(fromLeft ? 1 : 0);
    if (containsSequence(side)) conditions.push_back(eachImageHasNoGaps(value, side, fromLeft));
  }
}

/// Joins columns off one end of `value` until it is as wide as `bound`.
const Expr* Implied::eachImageHasNoGaps(const Expr* value, const Expr& bound, bool fromLeft) const {
  if (value->arity == bound.arity) {
    std::vector<const Expr*> conditions;
    addNoGaps(value, bound, conditions);
    return combine(Op::And, conditions);
  }
  const Expr* atoms = endColumn(value, fromLeft);
  const Variable* atom = variable("x", *atoms);
  const Expr* image = fromLeft ? make(Op::Join, {reference(*atom), value})
                               : make(Op::Join, {value, reference(*atom)});
  return forAll({atom}, atoms, eachImageHasNoGaps(image, bound, fromLeft));
}

const Expr* Implied::endColumn(const Expr* value, bool first) const {
  const Expr* univ = reference(*model_.univ);
  while (value->arity > 1) {
    value = first ? make(Op::Join, {value, univ}) : make(Op::Join, {univ, value});
  }
  return value;
}

}  // namespace assay
