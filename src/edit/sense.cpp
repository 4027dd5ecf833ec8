#include "edit/sense.hpp"

#include <algorithm>

#include "edit/vocabulary.hpp"
#include "instance/multiplicity.hpp"
#include "roles/reach.hpp"

namespace assay {

bool isRelevant(const Expr& node) {
  switch (node.op) {
    case Op::In:
    case Op::Equal:
    case Op::Difference:
      return node.operand(0).op == Op::None || node.operand(1).op == Op::None ||
             overlap(node.operand(0).type, node.operand(1).type);
    case Op::Closure:
    case Op::ReflexiveClosure: return !join(node.body().type, node.body().type).empty();
    case Op::Call:
      for (std::size_t index = 0; index < node.operands.size(); ++index) {
        if (!overlap(node.operand(index).type, node.function->parameters[index]->type))
          return false;
      }
      return true;
    case Op::None:
    case Op::Count: return true;
    default: break;
  }
  if (isNumeric(node.op) || isComparison(node.op)) {
    return node.op == Op::SumOver ||
           std::ranges::all_of(node.operands, [](const Expr* each) { return isInteger(*each); });
  }
  return node.isFormula() || !node.type.empty();
}

bool misplacesMultiplicity(const Expr& node) {
  if (node.op == Op::Product || node.op == Op::Bounded) return false;
  const auto plain =
      std::span(node.operands).first(node.op == Op::In && !node.negated ? 1 : node.operands.size());
  return std::ranges::any_of(plain, [](const Expr* each) { return hasMultiplicity(*each); });
}

bool comparesUnlikeTuples(const Expr& node) {
  if (node.op != Op::In && node.op != Op::Equal) return false;
  const auto exceeds = [](const Expr& one, const Expr& other) {
    return !other.type.empty() && std::ranges::any_of(one.type.products, [&](const auto& product) {
      return !overlap(Type{{product}}, other.type);
    });
  };
  return exceeds(node.operand(0), node.operand(1)) || exceeds(node.operand(1), node.operand(0));
}

bool isPlural(const Expr& node) {
  if (node.op == Op::Join)
    return std::ranges::any_of(node.operands, [](const Expr* each) { return isPlural(*each); });
  return node.op == Op::Closure || node.op == Op::ReflexiveClosure || node.op == Op::Union ||
         (node.op == Op::SigRef && !isScalar(node));
}

bool feedsOneAtom(const Site& site) {
  const Expr* holder = site.holder;
  if (holder == nullptr || site.parent == nullptr) return false;
  if (holder->op == Op::Join) return !isPlural(*holder) && feedsOneAtom(*site.parent);
  if (holder->op != Op::Call || isBundled(*holder->function)) return false;
  const auto position = std::ranges::find(holder->operands, site.node) - holder->operands.begin();
  const Variable* parameter = holder->function->parameters[static_cast<std::size_t>(position)];
  return !isPlural(*site.node) &&
         std::ranges::any_of(holder->function->declarations, [&](const Declaration& each) {
           return each.multiplicity == Multiplicity::One && parameter->arity == 1 &&
                  std::ranges::count(each.variables, parameter) > 0;
         });
}

}  // namespace assay
