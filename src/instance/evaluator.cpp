#include "instance/evaluator.hpp"

#include <absl/container/inlined_vector.h>

#include <algorithm>

#include "instance/machine.hpp"
#include "instance/quirks.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kNodesBetweenStopChecks = 1 << 14;

}  // namespace

class Evaluator::Machine::NodeVisit : public Visit {
 public:
  NodeVisit(const Machine& machine, const Expr& node, const Context& context)
      : machine_(&machine), node_(&node), context_(context) {}

  [[nodiscard]] const Expr& node() const override { return *node_; }
  [[nodiscard]] std::size_t step() const override { return context_.step; }
  [[nodiscard]] std::span<const Expr* const> calls() const override { return machine_->calls_; }

  [[nodiscard]] std::vector<Binding> bindings() const override {
    std::vector<Binding> result;
    for (const Slot* slot = context_.scope; slot != nullptr; slot = slot->outer) {
      if (slot->variable->arity == 0) continue;
      const Tuples tuples = slot->value.tuples;
      result.push_back(
          {slot->variable, TupleSet(slot->variable->arity, machine_->universe_->atomBits(),
                                    {tuples.begin(), tuples.end()})});
    }
    std::ranges::reverse(result);
    return result;
  }

 private:
  const Machine* machine_;
  const Expr* node_;
  Context context_;
};

Evaluator::Machine::Machine(const Model& model, const Instance& instance, Semantics semantics,
                            Stop stop)
    : model_(&model),
      instance_(&instance),
      universe_(instance.universe.get()),
      semantics_(semantics),
      stop_(std::move(stop)),
      algebra_(instance.universe->atomBits(), stop_) {}

void Evaluator::Machine::setProbe(Probe* probe) {
  probe_ = probe;
  exhaustive_ = probe != nullptr && probe->exhaustive();
}

void Evaluator::Machine::begin(const Expr& root, std::span<const Binding> bindings,
                               std::vector<Slot>& slots) {
  root_ = &root;
  periodicFrom_.reset();
  calls_.clear();
  taint_ = {};
  algebra_.release({});
  slots.reserve(bindings.size());
  for (const Binding& binding : bindings) {
    slots.push_back({.variable = binding.variable,
                     .outer = slots.empty() ? nullptr : &slots.back(),
                     .value = {binding.value.tuples()}});
  }
}

bool Evaluator::Machine::holds(const Expr& root, std::span<const Binding> bindings,
                               std::size_t step, bool negated) {
  std::vector<Slot> slots;
  begin(root, bindings, slots);
  return formula(root, {slots.empty() ? nullptr : &slots.back(), step, negated});
}

TupleSet Evaluator::Machine::value(const Expr& root, std::span<const Binding> bindings,
                                   std::size_t step) {
  std::vector<Slot> slots;
  begin(root, bindings, slots);
  const Tuples result = tuples(root, {slots.empty() ? nullptr : &slots.back(), step});
  return {root.arity, universe_->atomBits(), {result.begin(), result.end()}};
}

bool Evaluator::Machine::worthRemembering(const Expr& expr, const Context& context) const {
  // Under unrolled recursion a node's value depends on the depth of the call.
  if (!expr.freeVariables.empty() || expr.operands.empty() || probe_ != nullptr ||
      semantics_.recursionDepth > 0) {
    return false;
  }
  return context.scope != nullptr || !expr.declarations.empty() || expr.op == Op::Call ||
         expr.op == Op::Closure || isTemporal(expr.op);
}

const Evaluator::Machine::Memo& Evaluator::Machine::remembered(const Expr& expr,
                                                               const Context& context) {
  const MemoKey key{&expr, context.step, semantics_.preventOverflow ? context.polarity() : 0};
  auto found = memos_.find(key);
  if (found == memos_.end()) {
    const Taint outerTaint = std::exchange(taint_, {});
    const Expr* outerOverflow = std::exchange(firstOverflow_, nullptr);
    Memo memo;
    if (expr.isFormula()) {
      memo.truth = computeFormula(expr, context.within(nullptr));
    } else {
      const Value value = computeRelation(expr, context.within(nullptr));
      memo.tuples.assign(value.tuples.begin(), value.tuples.end());
      memo.number = value.number;
    }
    memo.taint = std::exchange(taint_, outerTaint);
    memo.overflow = std::exchange(firstOverflow_, outerOverflow);
    found = memos_.emplace(key, std::move(memo)).first;
  }
  taint_.overflow |= found->second.taint.overflow;
  if (firstOverflow_ == nullptr) firstOverflow_ = found->second.overflow;
  return found->second;
}

bool Evaluator::Machine::formula(const Expr& expr, const Context& given) {
  if (++work_ % kNodesBetweenStopChecks == 0) stop_.check();
  const bool staysSkolemized =
      semantics_.preventOverflow && analyzerSkolemizesIn(expr, given.negated);
  const Context context = staysSkolemized ? given : given.unskolemized();
  const Algebra::Mark mark = algebra_.mark();
  // Overflow is settled by the atomic formula that meets it, and goes no further.
  const Taint outer = taint_;
  bool truth = worthRemembering(expr, context) ? remembered(expr, context).truth
                                               : computeFormula(expr, context);
  taint_ = outer;
  algebra_.release(mark);
  if (probe_ != nullptr && probe_->watches(expr)) {
    probe_->formula(NodeVisit(*this, expr, context), truth);
  }
  return truth;
}

Evaluator::Machine::Value Evaluator::Machine::relation(const Expr& expr, const Context& context) {
  if (++work_ % kNodesBetweenStopChecks == 0) stop_.check();
  if (worthRemembering(expr, context)) {
    const Memo& memo = remembered(expr, context);
    return {memo.tuples, memo.number};
  }
  const Value value = computeRelation(expr, context);
  if (probe_ == nullptr || !probe_->watches(expr)) return value;
  TupleSet seen(expr.arity, universe_->atomBits(), {value.tuples.begin(), value.tuples.end()});
  probe_->relation(NodeVisit(*this, expr, context), seen);
  return std::ranges::equal(seen, value.tuples) ? value : Value{algebra_.copy(seen.tuples())};
}

const Evaluator::Machine::Slot& Evaluator::Machine::lookUp(const Variable& variable,
                                                           const Context& context) {
  for (const Slot* slot = context.scope; slot != nullptr; slot = slot->outer) {
    if (slot->variable == &variable) return *slot;
  }
  throw InternalError(variable.span, "`" + variable.name + "` was evaluated without a value");
}

Evaluator::Machine::Value Evaluator::Machine::variableValue(const Variable& variable,
                                                            const Context& context) {
  const Slot& slot = lookUp(variable, context);
  if (slot.definition != nullptr &&
      (slot.defined.step != context.step ||
       (semantics_.preventOverflow && slot.defined.polarity() != context.polarity()))) {
    return relation(*slot.definition, context.within(slot.defined.scope));
  }
  taint_.overflow |= slot.taint.overflow;
  taint_.universalInteger |= slot.taint.universalInteger;
  return slot.value;
}

Evaluator::Machine::Slot Evaluator::Machine::define(const Variable& variable,
                                                    const Expr& definition, const Context& context,
                                                    const Slot* outer) {
  Slot slot{.variable = &variable,
            .outer = outer,
            .definition = &definition,
            .defined = context.unskolemized()};
  if (!definition.isFormula()) {
    const Taint before = std::exchange(taint_, {});
    slot.value = relation(definition, slot.defined);
    slot.taint = std::exchange(taint_, before);
  }
  return slot;
}

void Evaluator::Machine::enter(const Expr& expr, const Context& context,
                               FunctionRef<void(const Expr&, const Context&)> evaluate) {
  if (expr.op == Op::Let) {
    const Slot slot = define(*expr.variable, expr.operand(0), context, context.scope);
    evaluate(expr.body(), context.within(&slot));
    return;
  }
  const Function& function = *expr.function;
  const auto depth = std::ranges::count(calls_, &function, &Expr::function);
  if (std::cmp_greater(depth, semantics_.recursionDepth)) {
    if (semantics_.recursionDepth > 0) return;
    throw ModelError(Code::Recursion, expr.span, "`" + function.name + "` calls itself");
  }
  absl::InlinedVector<Slot, 4> slots;
  slots.reserve(expr.operands.size());
  const Slot* scope = nullptr;
  for (std::size_t i = 0; i < expr.operands.size(); ++i) {
    scope = &slots.emplace_back(define(*function.parameters[i], expr.operand(i), context, scope));
  }
  calls_.push_back(&expr);
  evaluate(*function.body, context.within(scope));
  calls_.pop_back();
}

Evaluator::Evaluator(const Model& model, const Instance& instance, Semantics semantics, Stop stop)
    : machine_(std::make_unique<Machine>(model, instance, semantics, std::move(stop))) {}
Evaluator::Evaluator(Evaluator&&) noexcept = default;
Evaluator& Evaluator::operator=(Evaluator&&) noexcept = default;
Evaluator::~Evaluator() = default;

bool Evaluator::satisfies(Claim claim) {
  return machine_->holds(*claim.formula, {}, 0, !claim.holds) == claim.holds;
}

bool Evaluator::holds(const Expr& formula, std::span<const Binding> bindings, std::size_t step) {
  return machine_->holds(formula, bindings, step, false);
}

TupleSet Evaluator::value(const Expr& expr, std::span<const Binding> bindings, std::size_t step) {
  return machine_->value(expr, bindings, step);
}

void Evaluator::setProbe(Probe* probe) { machine_->setProbe(probe); }
const Expr* Evaluator::takeOverflow() { return machine_->takeOverflow(); }
std::uint64_t Evaluator::work() const { return machine_->work(); }

}  // namespace assay
