#include "encode/traits.hpp"

#include <algorithm>

namespace assay {
namespace {

void absorbFlags(Traits& traits, const Traits& part) {
  traits.quantifies |= part.quantifies;
  traits.higherOrder |= part.higherOrder;
  if (traits.recursiveCall == nullptr) traits.recursiveCall = part.recursiveCall;
}

}  // namespace

Reach compose(Reach outer, Reach inner) {
  const Reach larger = std::max(outer, inner);
  return std::min(outer, inner) >= Reach::Step ? std::max(larger, Reach::Future) : larger;
}

Traits TraitTable::of(const Expr& expr) {
  if (expr.operands.empty() && expr.op != Op::Call) return compute(expr);
  if (const auto found = known_.find(&expr); found != known_.end()) return found->second;
  const Traits traits = compute(expr);
  return known_[&expr] = traits;
}

Traits TraitTable::ofBody(const Expr& expr) {
  if (expr.op == Op::Let) return of(expr.body());
  if (std::ranges::find(entered_, expr.function) != entered_.end()) {
    // What the body reads is not known yet, so assume the most.
    return {.reach = model_->hasVariableRelations ? Reach::Past : Reach::Nothing,
            .recursiveCall = &expr};
  }
  entered_.push_back(expr.function);
  const Traits traits = of(*expr.function->body);
  entered_.pop_back();
  return traits;
}

Traits TraitTable::compute(const Expr& expr) {
  Traits traits;
  forEachChild(expr, [&](const Expr& child) {
    if (expr.op == Op::Let && &child != expr.operands.front()) return;
    const Traits part = of(child);
    absorbFlags(traits, part);
    traits.reach = std::max(traits.reach, part.reach);
    traits.pastDepth = std::max(traits.pastDepth, part.pastDepth);
  });
  const auto reads = [&](RelationId relation) {
    if (relations_->varies(relation)) traits.reach = std::max(traits.reach, Reach::Present);
  };
  switch (expr.op) {
    case Op::SigRef: reads(expr.sig->id); break;
    case Op::FieldRef: reads(expr.field->id); break;
    case Op::Iden:
    case Op::ReflexiveClosure: reads(model_->univ->id); break;
    case Op::Let:
    case Op::Call: {
      const Traits body = ofBody(expr);
      absorbFlags(traits, body);
      traits.reach = compose(body.reach, traits.reach);
      traits.pastDepth += body.pastDepth;
      break;
    }
    case Op::Prime:
    case Op::After:
    case Op::Sequence: traits.reach = compose(Reach::Step, traits.reach); break;
    default:
      if (isTemporal(expr.op)) {
        traits.reach = std::max(traits.reach, isPast(expr.op) ? Reach::Past : Reach::Future);
      }
  }
  if (isPast(expr.op)) ++traits.pastDepth;
  traits.quantifies |= isQuantifier(expr.op);
  traits.higherOrder |= !std::ranges::all_of(expr.declarations, isFirstOrder);
  return traits;
}

}  // namespace assay
