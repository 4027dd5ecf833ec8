// Formulas are read on the infinite trace itself. A formula with past operators nested d deep
// repeats with the loop once the loop has gone round d times, so looking ahead can stop one lap
// after that, and later steps are folded back onto that lap.
#include <algorithm>

#include "instance/machine.hpp"

namespace assay {

std::size_t Evaluator::Machine::pastDepth(const Expr& expr) {
  if (expr.operands.empty() && expr.op != Op::Call) return 0;
  // Entering 0 first ends the walk at a recursive call.
  const auto [entry, isNew] = pastDepths_.try_emplace(&expr, 0);
  if (!isNew) return entry->second;
  std::size_t depth = 0;
  forEachChild(expr, [&](const Expr& child) { depth = std::max(depth, pastDepth(child)); });
  if (isPast(expr.op)) ++depth;
  if (expr.op == Op::Let) depth = pastDepth(expr.operand(0)) + pastDepth(expr.body());
  if (expr.op == Op::Call) {
    depth += pastDepth(*expr.function->body) * (semantics_.recursionDepth + 1);
  }
  return pastDepths_[&expr] = depth;
}

std::size_t Evaluator::Machine::periodicFrom() {
  if (!periodicFrom_) {
    const std::size_t period = instance_->states.size() - instance_->loop;
    periodicFrom_ = instance_->loop + period * pastDepth(*root_);
  }
  return *periodicFrom_;
}

std::size_t Evaluator::Machine::nextStep(std::size_t step) {
  const std::size_t next = step + 1;
  if (next < instance_->states.size()) return next;
  const std::size_t start = periodicFrom();
  return next < start ? next
                      : start + (next - start) % (instance_->states.size() - instance_->loop);
}

/// Whether `goal` takes `goalValue` at some step from now on, or from now back, while `keep`, if
/// given, has that value at each step on the way.
bool Evaluator::Machine::search(const Expr* keep, const Expr& goal, bool goalValue,
                                const Context& context, bool past) {
  std::size_t steps = context.step + 1;
  if (!past) {
    const std::size_t period = instance_->states.size() - instance_->loop;
    steps = std::max(context.step, periodicFrom()) + period - context.step;
  }
  std::optional<bool> result;
  std::size_t step = context.step;
  for (; steps > 0 && (!result || exhaustive_); --steps, step = past ? step - 1 : nextStep(step)) {
    if (formula(goal, context.at(step)) == goalValue && !result) result = true;
    if (keep == nullptr || (result && !exhaustive_)) continue;
    if (formula(*keep, context.at(step).unskolemized()) != goalValue && !result) result = false;
  }
  return result.value_or(false);
}

bool Evaluator::Machine::temporal(const Expr& expr, const Context& context) {
  const Expr& first = expr.operand(0);
  const bool past = isPast(expr.op);
  switch (expr.op) {
    case Op::Prime:
    case Op::After: return formula(first, context.at(nextStep(context.step)));
    case Op::Before: return context.step > 0 && formula(first, context.at(context.step - 1));
    case Op::Sequence: {
      const bool now = formula(first, context);
      if (!now && !exhaustive_) return false;
      return formula(expr.operand(1), context.at(nextStep(context.step))) && now;
    }
    case Op::Eventually:
    case Op::Once: return search(nullptr, first, true, context, past);
    case Op::Always:
    case Op::Historically: return !search(nullptr, first, false, context, past);
    case Op::Until:
    case Op::Since: return search(&first, expr.operand(1), true, context, past);
    default: return !search(&first, expr.operand(1), false, context, past);
  }
}

}  // namespace assay
