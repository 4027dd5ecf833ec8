// The paper's `instantiate` and `eval`, as one walk that carries a value for each variable in each
// instance of the pair. Quantified variables and parameters take the differing atoms of their
// types. The paper leaves open what becomes of the others: a parameter or `let` name keeps the
// value that it is given, and a quantified variable takes its witness. It has no time either; here
// a formula under a temporal operator is evaluated at each step that the operator can reach.
#include "flack/instantiate.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>

#include "query/places.hpp"

namespace assay {
namespace {

/// Binding nested variables in every way is exponential; beyond this many ways the rest are left.
constexpr std::size_t kMostBindings = 128;
constexpr std::size_t kDeepestCalls = 32;

void addAtoms(Atoms& atoms, const TupleSet& value) {
  for (const Tuple tuple : value) {
    for (unsigned column = 0; column < value.arity(); ++column) {
      atoms.push_back(value.atom(tuple, column));
    }
  }
}

void normalize(Atoms& atoms) {
  std::ranges::sort(atoms);
  atoms.erase(std::unique(atoms.begin(), atoms.end()), atoms.end());
}

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29U);
}

class Instantiator {
 public:
  Instantiator(Workbench& bench, const Pair& pair, const Atoms& differing)
      : bench_(bench),
        samples_{Sample(bench.model(), pair.counterexample, bench.options()),
                 Sample(bench.model(), *pair.nearest, bench.options())},
        differing_(differing),
        steps_(std::max(pair.counterexample.states.size(), pair.nearest->states.size())) {}

  Instantiations run(std::span<const Expr* const> roots) {
    for (const Expr* root : roots) visit(*root, {});
    bench_.charge(samples_[0].evaluator.work() + samples_[1].evaluator.work());
    return std::move(evaluations_);
  }

 private:
  struct Context {
    std::size_t step = 0;
    std::size_t room = kMostBindings;
    std::size_t calls = 0;
  };
  struct Values {
    std::array<TupleSet, 2> in;
    std::uint64_t hash = 0;
  };

  /// Evaluates a formula or the body of a function, once for each distinct binding.
  const Instantiation& visit(const Expr& node, Context context) {
    std::uint64_t key = mix(std::hash<const Expr*>{}(&node), context.step);
    for (const Variable* variable : node.freeVariables) {
      const auto bound = values_.find(variable);
      if (bound != values_.end()) key += bound->second.hash;
    }
    const auto [entry, added] = byBinding_.try_emplace(key);
    Instantiation& result = entry->second;
    if (!added) return result;
    bench_.options().stop.check();
    if (!combine(node, context, result)) {
      enter(node, context);
      if (!evaluate(node, context.step, result)) return result;
    }
    for (Atoms& atoms : result.atoms) normalize(atoms);
    evaluations_[&node].push_back(result);
    return result;
  }

  /// For a connective, which needs nothing but the evaluations of its operands.
  bool combine(const Expr& node, Context context, Instantiation& result) {
    if (node.op < Op::Not || node.op > Op::Block) return false;
    std::vector<const Instantiation*> operands;
    for (const Expr* operand : node.operands) operands.push_back(&visit(*operand, context));
    for (std::size_t side = 0; side < 2; ++side) {
      const auto holds = [side](const Instantiation* operand) { return operand->truth[side]; };
      switch (node.op) {
        case Op::Not: result.truth[side] = !holds(operands[0]); break;
        case Op::Or: result.truth[side] = std::ranges::any_of(operands, holds); break;
        case Op::Implies: result.truth[side] = !holds(operands[0]) || holds(operands[1]); break;
        case Op::Iff: result.truth[side] = holds(operands[0]) == holds(operands[1]); break;
        default: result.truth[side] = std::ranges::all_of(operands, holds); break;
      }
      for (const Instantiation* operand : operands) {
        const Atoms& atoms = operand->atoms[side];
        result.atoms[side].insert(result.atoms[side].end(), atoms.begin(), atoms.end());
      }
    }
    result.differs = result.truth[0] != result.truth[1];
    return true;
  }

  bool evaluate(const Expr& node, std::size_t step, Instantiation& result) {
    if (!node.isFormula()) {
      const std::optional<Values> values = valuesOf(node, step);
      if (!values) return false;
      result.differs = values->in[0] != values->in[1];
      for (std::size_t side = 0; side < 2; ++side) addAtoms(result.atoms[side], values->in[side]);
    }
    const bool evaluated = inBoth(node, [&](std::size_t side, std::span<const Binding> bindings) {
      for (const Binding& binding : bindings) addAtoms(result.atoms[side], binding.value);
      if (!node.isFormula()) return;
      Evaluator& evaluator = samples_[side].evaluator;
      result.truth[side] = evaluator.holds(node, bindings, step);
      for (const Expr* operand : node.operands) {
        if (operand->isFormula()) continue;
        addAtoms(result.atoms[side], evaluator.value(*operand, bindings, step));
      }
    });
    if (node.isFormula()) result.differs = evaluated && result.truth[0] != result.truth[1];
    return evaluated;
  }

  /// False if a variable has no value here or the node cannot be evaluated.
  template <typename Use>
  bool inBoth(const Expr& node, Use&& use) {
    for (std::size_t side = 0; side < 2; ++side) {
      std::vector<Binding> bindings;
      for (const Variable* variable : node.freeVariables) {
        const auto bound = values_.find(variable);
        if (bound == values_.end()) return false;
        bindings.push_back({variable, bound->second.in[side]});
      }
      try {
        use(side, bindings);
      } catch (const ModelError&) {
        return false;
      } catch (const LimitError&) {
        return false;
      }
    }
    return true;
  }

  std::optional<Values> valuesOf(const Expr& node, std::size_t step) {
    Values values;
    const bool known =
        !node.isFormula() && inBoth(node, [&](std::size_t side, std::span<const Binding> bindings) {
          values.in[side] = samples_[side].evaluator.value(node, bindings, step);
        });
    return known ? std::optional(std::move(values)) : std::nullopt;
  }

  void bind(const Variable* variable, std::optional<Values> values) {
    if (!values) {
      values_.erase(variable);
      return;
    }
    values->hash = std::hash<const Variable*>{}(variable);
    for (const TupleSet& value : values->in) {
      values->hash = mix(values->hash, value.size());
      for (const Tuple tuple : value) values->hash = mix(values->hash, tuple);
    }
    values_[variable] = std::move(*values);
  }

  /// Goes on to the formulas and function bodies within the node.
  void enter(const Expr& node, Context context) {
    if (!node.declarations.empty()) {
      std::vector<const Variable*> variables;
      for (const Declaration& declaration : node.declarations) {
        variables.insert(variables.end(), declaration.variables.begin(),
                         declaration.variables.end());
      }
      quantify(node, variables, context);
    } else if (node.op == Op::Let) {
      descend(node.operand(0), context);
      bind(node.variable, valuesOf(node.operand(0), context.step));
      descend(node.body(), context);
    } else if (isTemporal(node.op)) {
      enterSteps(node, context);
    } else {
      for (const Expr* operand : node.operands) descend(*operand, context);
      if (node.op == Op::Call) enterCall(node, context);
    }
  }

  void descend(const Expr& node, Context context) {
    if (node.isFormula()) {
      visit(node, context);
    } else {
      enter(node, context);
    }
  }

  void enterSteps(const Expr& node, Context context) {
    std::size_t first = context.step;
    std::size_t last = context.step;
    if (node.op == Op::Prime || node.op == Op::After) {
      first = last = context.step + 1;
    } else if (isPast(node.op)) {
      first = 0;
    } else {
      last = std::max(first, steps_ - 1);
    }
    for (context.step = first; context.step <= last; ++context.step) {
      for (const Expr* operand : node.operands) descend(*operand, context);
    }
  }

  /// Parameters step through their atoms together, as there can be too many to combine.
  void enterCall(const Expr& node, Context context) {
    const Function& function = *node.function;
    if (isBundled(function) || ++context.calls > kDeepestCalls) return;
    std::vector<std::vector<std::optional<Values>>> choices(node.operands.size());
    std::size_t rounds = 1;
    for (std::size_t i = 0; i < choices.size(); ++i) {
      for (const TupleSet& atom : differingAtomsFor(*function.parameters[i], context.step)) {
        choices[i].emplace_back(Values{{atom, atom}});
      }
      if (choices[i].empty()) choices[i].push_back(valuesOf(node.operand(i), context.step));
      rounds = std::max(rounds, choices[i].size());
    }
    for (std::size_t round = 0; round < rounds; ++round) {
      for (std::size_t i = 0; i < choices.size(); ++i) {
        bind(function.parameters[i], choices[i][round % choices[i].size()]);
      }
      visit(*function.body, context);
    }
  }

  void quantify(const Expr& node, std::span<const Variable* const> variables, Context context) {
    if (variables.empty()) {
      for (const Declaration& declaration : node.declarations) descend(*declaration.bound, context);
      descend(node.body(), context);
      return;
    }
    std::vector<TupleSet> choices = choicesFor(node, *variables.front(), context.step);
    if (choices.size() > context.room) choices.resize(context.room);
    context.room /= std::max<std::size_t>(choices.size(), 1);
    for (const TupleSet& choice : choices) {
      bind(variables.front(), Values{{choice, choice}});
      quantify(node, variables.subspan(1), context);
    }
  }

  /// The differing atoms of the variable's type. Where there are none, the formulas within must
  /// still be reached: by the variable's witness, or else by one atom of its type.
  std::vector<TupleSet> choicesFor(const Expr& node, const Variable& variable, std::size_t step) {
    const Instance& counterexample = samples_[0].instance;
    if (std::ranges::all_of(node.declarations, isFirstOrder)) {
      std::vector<TupleSet> choices = differingAtomsFor(variable, step);
      if (!choices.empty()) return choices;
    }
    for (const Binding& witness : counterexample.witnesses) {
      if (witness.variable == &variable) return {witness.value};
    }
    for (const Type::Product& product : variable.type.products) {
      const TupleSet& atoms =
          counterexample.value(product.front()->id, counterexample.stateAt(step));
      if (product.size() == 1 && !atoms.empty()) return {single(*atoms.begin())};
    }
    return {};
  }

  [[nodiscard]] std::vector<TupleSet> differingAtomsFor(const Variable& variable,
                                                        std::size_t step) const {
    std::vector<TupleSet> atoms;
    for (const Atom atom : differing_) {
      if (variable.arity == 1 && hasType(atom, variable.type, step))
        atoms.push_back(single(index(atom)));
    }
    return atoms;
  }

  [[nodiscard]] TupleSet single(Tuple atom) const {
    return TupleSet(1, samples_[0].instance.universe->atomBits(), {atom});
  }

  [[nodiscard]] bool hasType(Atom atom, const Type& type, std::size_t step) const {
    return std::ranges::any_of(type.products, [&](const Type::Product& product) {
      return std::ranges::any_of(samples_, [&](const Sample& sample) {
        const Instance& instance = sample.instance;
        return instance.value(product.front()->id, instance.stateAt(step)).contains(index(atom));
      });
    });
  }

  Workbench& bench_;
  std::array<Sample, 2> samples_;
  const Atoms& differing_;
  std::size_t steps_;
  std::unordered_map<const Variable*, Values> values_;
  std::unordered_map<std::uint64_t, Instantiation> byBinding_;
  Instantiations evaluations_;
};

}  // namespace

Instantiations instantiate(Workbench& bench, const Pair& pair, const Atoms& differing,
                           std::span<const Expr* const> roots) {
  return Instantiator(bench, pair, differing).run(roots);
}

}  // namespace assay
