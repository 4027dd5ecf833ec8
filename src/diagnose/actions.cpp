#include "diagnose/actions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <vector>

#include "diagnose/wording.hpp"
#include "trial/places.hpp"

namespace assay {
namespace {

/// Whether the formula only chooses among other actions, as a transition relation does.
bool dispatches(const Expr& formula) {
  switch (formula.op) {
    case Op::Call: return looksAhead(formula);
    case Op::Or: return dispatches(formula.operand(0)) || dispatches(formula.operand(1));
    case Op::Block: return formula.operands.size() == 1 && dispatches(formula.operand(0));
    case Op::Always:
    case Op::ForSome:
    case Op::Let: return dispatches(formula.body());
    default: return false;
  }
}

/// Finds the outermost call of an action that holds at one step.
class ActionProbe : public Probe {
 public:
  ActionProbe(const Instance& trace, std::size_t step) : trace_(trace), step_(step) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return node.op == Op::Call && node.isFormula() && !node.implicit && !isBundled(*node.function);
  }

  void formula(const Visit& visit, bool& value) override {
    if (!value || trace_.stateAt(visit.step()) != trace_.stateAt(step_)) return;
    if (call != nullptr && visit.calls().size() >= depth_) return;
    if (!isAction(*visit.node().function)) return;
    call = &visit.node();
    bindings = visit.bindings();
    depth_ = visit.calls().size();
  }

  const Expr* call = nullptr;
  std::vector<Binding> bindings;

 private:
  bool isAction(const Function& function) {
    const auto [entry, added] = actions_.try_emplace(&function);
    if (added) {
      bool spansTrace = false;
      forEachReached(*function.body,
                     [&](const Expr& node) { spansTrace |= node.op == Op::Always; });
      entry->second = !spansTrace && looksAhead(*function.body) && !dispatches(*function.body);
    }
    return entry->second;
  }

  const Instance& trace_;
  std::size_t step_;
  std::size_t depth_ = 0;
  std::map<const Function*, bool> actions_;
};

}  // namespace

bool looksAhead(const Expr& formula) {
  bool found = false;
  forEachReached(formula,
                 [&](const Expr& node) { found |= node.op == Op::Prime || node.op == Op::After; });
  return found;
}

std::optional<Note> actionAt(Workbench& bench, std::size_t command, const Instance& trace,
                             std::size_t step) {
  Sample sample(bench.model(), trace, bench.options());
  ActionProbe probe(trace, step);
  sample.evaluator.setProbe(&probe);
  for (const Expr* fact : bench.original().facts) bench.satisfies(sample, {fact});
  if (probe.call == nullptr) bench.satisfies(sample, bench.original().goals[command]);
  if (probe.call == nullptr) return std::nullopt;

  const std::string arguments =
      describeBindings(AtomNames(bench.model(), trace), *probe.call, probe.bindings);
  return Note{
      probe.call->span,
      fmt::format("{}{}{} leads from step {} to step {}", quote(bench.model(), probe.call->span),
                  arguments.empty() ? "" : " with ", arguments, step, step + 1)};
}

}  // namespace assay
