// The actions of an instance are read off an evaluation of the facts, and then of the command: at
// each step, the outermost call of an action that turns out true.

#include "roles/steps.hpp"

#include <algorithm>
#include <map>

#include "source/diagnostic.hpp"

namespace assay {
namespace {

struct Firing {
  const Expr* call = nullptr;
  std::vector<Binding> bindings;
  std::size_t step = 0;
};

class ActionProbe : public Probe {
 public:
  explicit ActionProbe(const Roles& roles) : roles_(roles) {}

  [[nodiscard]] bool watches(const Expr& node) const override {
    return node.op == Op::Call && roles_.actionOf(node.function) != nullptr;
  }
  void formula(const Visit& visit, bool& value) override {
    const auto isAction = [&](const Expr* call) { return watches(*call); };
    if (!value || firings.size() == kMostFirings || std::ranges::any_of(visit.calls(), isAction)) {
      return;
    }
    firings.push_back({&visit.node(), visit.bindings(), visit.step()});
  }

  std::vector<Firing> firings;

 private:
  static constexpr std::size_t kMostFirings = 2'000;
  const Roles& roles_;
};

/// Whether the firing is the one that the command's own variables speak of.
bool isOnWitnesses(const Firing& firing, const Instance& instance) {
  bool any = false;
  for (const Binding& binding : firing.bindings) {
    const auto witness =
        std::ranges::find(instance.witnesses, binding.variable, &Binding::variable);
    if (witness == instance.witnesses.end()) continue;
    if (witness->value != binding.value) return false;
    any = true;
  }
  return any;
}

/// The position of an atom in its ordering; absent if its sig has none.
std::optional<std::size_t> positionOf(const Model& model, const Instance& instance, Tuple atom) {
  for (const Ordering& ordering : model.orderings) {
    if (!instance.value(ordering.elements->id).contains(atom)) continue;
    const TupleSet& next = instance.value(ordering.next->id);
    const auto entering = [&](Tuple tuple) { return index(next.atom(tuple, 2)) == atom; };
    std::size_t position = 0;
    for (auto link = std::ranges::find_if(next, entering); link != next.end();
         link = std::ranges::find_if(next, entering)) {
      atom = index(next.atom(*link, 1));
      ++position;
    }
    return position;
  }
  return std::nullopt;
}

std::vector<Step> readSteps(const Model& model, const Roles& roles, const Command& command,
                            const Instance& instance, Evaluator& evaluator) {
  ActionProbe probe(roles);
  evaluator.setProbe(&probe);
  for (const Constraint& constraint : model.constraints) {
    if (isFact(constraint) && !isBundled(constraint)) evaluator.satisfies({constraint.formula});
  }
  evaluator.satisfies({command.formula, command.kind == CommandKind::Run});
  evaluator.setProbe(nullptr);

  std::map<std::size_t, Step> steps;
  for (const Firing& firing : probe.firings) {
    Step step{instance.stateAt(firing.step), firing.call};
    const Action& action = *roles.actionOf(firing.call->function);
    if (action.before == nullptr && steps.contains(step.from)) continue;
    for (const Expr* operand : firing.call->operands) {
      step.arguments.push_back(evaluator.value(*operand, firing.bindings, firing.step));
    }
    if (action.before != nullptr) {
      const std::vector<const Variable*>& parameters = action.function->parameters;
      const auto before = std::ranges::find(parameters, action.before) - parameters.begin();
      if (before == std::ssize(parameters) || step.arguments[before].size() != 1) continue;
      const auto position = positionOf(model, instance, *step.arguments[before].begin());
      const auto isKnown = [&](const auto& known) { return known.second.call == step.call; };
      if (!position && (!isOnWitnesses(firing, instance) || std::ranges::any_of(steps, isKnown))) {
        continue;
      }
      step.from = position.value_or(steps.size());
    }
    steps.try_emplace(step.from, std::move(step));
  }
  std::vector<Step> ordered;
  for (auto& [from, step] : steps) ordered.push_back(std::move(step));
  return ordered;
}

}  // namespace

std::vector<Step> stepsOf(const Model& model, const Roles& roles, const Command& command,
                          const Instance& instance, Semantics semantics, const Stop& stop) {
  if (roles.actions().empty()) return {};
  Evaluator evaluator(model, instance, semantics, stop);
  try {
    return readSteps(model, roles, command, instance, evaluator);
  } catch (const DiagnosticError&) {
    return {};  // the instance is shown without its actions
  }
}

std::string spellCall(const AtomNames& names, const Function& function,
                      const std::vector<TupleSet>& arguments) {
  std::string list;
  for (const TupleSet& argument : arguments)
    list += (list.empty() ? "[" : ", ") + names.brief(argument);
  return function.name + list + (list.empty() ? "" : "]");
}

}  // namespace assay
