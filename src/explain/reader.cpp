// The evaluator gives the value of a whole formula. An explanation walks into it, asking for the
// value of one part after another, and so needs to carry the variables in scope by itself.

#include "explain/reader.hpp"

#include <algorithm>
#include <utility>

#include "explain/budgets.hpp"
#include "roles/reach.hpp"

namespace assay::explain {

const Frame* Frames::bind(const Frame* outer, const Variable& variable, TupleSet value,
                          std::optional<Use> bound) {
  return &frames_.emplace_back(Frame{outer, &variable, nullptr, std::move(value), bound});
}

const Frame* Frames::bind(std::span<const Binding> bindings) {
  const Frame* frame = nullptr;
  for (const Binding& binding : bindings) frame = bind(frame, *binding.variable, binding.value);
  return frame;
}

Use Frames::enter(const Use& use) {
  const Expr& node = *use.node;
  const Frame* frame = use.frame;
  const auto define = [&](const Variable* variable, const Expr* definition) {
    frame = &frames_.emplace_back(Frame{frame, variable, definition});
  };
  if (node.op == Op::Let) {
    define(node.variable, node.operands.front());
    return {&node.body(), frame, use.step};
  }
  if (node.op == Op::Call) {
    for (std::size_t at = 0; at < node.operands.size(); ++at)
      define(node.function->parameters[at], node.operands[at]);
    return {node.function->body, frame, use.step};
  }
  while (node.op == Op::VarRef && frame != nullptr && frame->variable != node.variable)
    frame = frame->outer;
  const bool isDefined = node.op == Op::VarRef && frame != nullptr && frame->definition != nullptr;
  return isDefined ? Use{frame->definition, frame->outer, use.step} : use;
}

const Expr& Frames::closed(const Use& use, std::vector<Binding>& bindings) {
  const Expr* node = use.node;
  for (const Frame* frame = use.frame; frame != nullptr; frame = frame->outer) {
    if (!mentions(*node, frame->variable)) continue;
    if (frame->definition != nullptr) {
      node = factory_.make(
          {.op = Op::Let, .operands = {frame->definition, node}, .variable = frame->variable});
    } else if (std::ranges::count(bindings, frame->variable, &Binding::variable) == 0) {
      bindings.push_back({frame->variable, frame->value});
    }
  }
  return *node;
}

bool reads(const Use& use, const Variable* variable) {
  std::vector<const Variable*> read = use.node->freeVariables;
  for (const Frame* frame = use.frame; frame != nullptr; frame = frame->outer) {
    if (frame->definition == nullptr || std::ranges::count(read, frame->variable) == 0) continue;
    const std::vector<const Variable*>& more = frame->definition->freeVariables;
    read.insert(read.end(), more.begin(), more.end());
  }
  return std::ranges::count(read, variable) > 0;
}

Reader::Reader(const Scene& scene, Frames& frames)
    : scene_(scene),
      frames_(frames),
      evaluator_(scene.model, scene.instance, scene.semantics,
                 scene.stop.orWhen([this] { return evaluator_.work() > budgets::kEvaluation; })) {}

bool Reader::holds(const Use& use) {
  std::vector<Binding> bindings;
  const Expr& formula = frames_.closed(use, bindings);
  return evaluator_.holds(formula, bindings, use.step);
}

TupleSet Reader::value(const Use& use) {
  std::vector<Binding> bindings;
  const Expr& relation = frames_.closed(use, bindings);
  return evaluator_.value(relation, bindings, use.step);
}

const Expr* Reader::overflowIn(const Use& use) {
  evaluator_.takeOverflow();
  holds(use);
  return evaluator_.takeOverflow();
}

std::vector<TupleSet> Reader::valuesOf(const Declaration& declaration, const Variable& variable,
                                       const Use& bound) {
  std::vector<TupleSet> witnesses;
  for (const Binding& witness : scene_.instance.witnesses) {
    if (witness.variable == &variable) witnesses.push_back(witness.value);
  }
  if (!isFirstOrder(declaration)) return witnesses;
  std::vector<TupleSet> values;
  for (const Tuple atom : value(bound))
    values.emplace_back(1, scene_.instance.universe->atomBits(), std::vector{atom});
  std::ranges::stable_sort(values, {}, [&](const TupleSet& each) {
    return std::pair(std::ranges::count(witnesses, each) == 0,
                     std::ranges::find(favoured_, *each.begin()) - favoured_.begin());
  });
  return values;
}

std::vector<const Frame*> Reader::bindingsOf(const Use& use) {
  std::vector<const Frame*> frames{use.frame};
  for (const Declaration& declaration : use.node->declarations) {
    for (std::size_t at = 0; at < declaration.variables.size(); ++at) {
      std::vector<const Frame*> longer;
      for (const Frame* frame : frames) {
        const Variable& variable = *declaration.variables[at];
        const Use bound{declaration.bound, frame, use.step};
        for (TupleSet& each : valuesOf(declaration, variable, bound)) {
          bool isTaken = false;
          const Frame* earlier = frame;
          for (std::size_t back = 0; declaration.disjoint && back < at; ++back) {
            isTaken = isTaken || earlier->value == each;
            earlier = earlier->outer;
          }
          if (!isTaken) longer.push_back(frames_.bind(frame, variable, std::move(each), bound));
        }
        if (longer.size() >= budgets::kBindings) break;
      }
      frames = std::move(longer);
    }
  }
  return frames;
}

/// Looking ahead ends after one lap of the loop, which shows every state that is still to come.
std::vector<Use> Reader::momentsOf(const Use& use) const {
  const Instance& instance = scene_.instance;
  const bool looksBack = isPast(use.node->op);
  const std::size_t lap = instance.states.size() - instance.loop;
  const std::size_t count =
      looksBack ? use.step + 1 : std::max(use.step, instance.loop) + lap - use.step;
  std::vector<Use> parts;
  for (std::size_t away = 0; away < count; ++away) {
    const Use then = use.at(looksBack ? use.step - away : use.step + away);
    for (std::size_t at = use.node->operands.size(); at-- > 0;) parts.push_back(then.operand(at));
  }
  return parts;
}

std::vector<Use> Reader::partsOf(const Use& use) {
  const Expr& node = *use.node;
  std::vector<Use> parts;
  if (node.op == Op::Call && isBundled(*node.function)) return parts;
  if (node.op == Op::Let || node.op == Op::Call || node.op == Op::VarRef)
    return {frames_.enter(use)};
  if (node.op == Op::After || node.op == Op::Prime) return {use.operand(0).at(use.step + 1)};
  if (node.op == Op::Sequence) return {use.operand(0), use.operand(1).at(use.step + 1)};
  if (node.op == Op::Before)
    return use.step > 0 ? std::vector{use.operand(0).at(use.step - 1)} : parts;
  if (isTemporal(node.op)) return momentsOf(use);
  if (isQuantifier(node.op)) {
    for (const Frame* frame : bindingsOf(use)) parts.push_back({&node.body(), frame, use.step});
    return parts;
  }
  for (const Expr* operand : node.operands) {
    if (operand->isFormula()) parts.push_back(use.of(*operand));
  }
  return parts;
}

}  // namespace assay::explain
