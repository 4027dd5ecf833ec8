// The scores of FLACK (Zheng et al., ICSE 2021). One walk of the sliced model carries a value for
// each variable in each instance of the pair. Quantified variables take the atoms that differ;
// parameters and `let` names take the values that they are given.
#include "diagnose/flack/pair_scores.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <unordered_map>

namespace assay {
namespace {

/// Binding nested variables in every way is exponential; beyond this many ways the rest are left.
constexpr std::size_t kMostBindings = 128;
constexpr std::size_t kDeepestCalls = 32;

using Atoms = std::vector<Atom>;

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

class PairWalk {
 public:
  PairWalk(Workbench& bench, const Pair& pair, const Comparison& comparison)
      : bench_(bench),
        samples_{Sample(bench.model(), pair.counterexample, bench.options()),
                 Sample(bench.model(), *pair.nearest, bench.options())},
        differing_(comparison.atoms.begin(), comparison.atoms.end()),
        steps_(std::max(pair.counterexample.states.size(), pair.nearest->states.size())) {}

  void score(const Expr& root) { see(root, {}); }

  void addTo(std::map<Span, PairScore>& sums) {
    std::map<Span, PairScore> own;
    for (const auto& [node, tally] : tallies_) {
      if (node->implicit || !node->span.valid()) continue;
      PairScore& score = own[node->span];
      score.boolean = std::max(score.boolean, changesWithin(*node));
      score.relational = std::max(score.relational, tally.closeness / (2 * tally.bindings));
    }
    for (const auto& [span, score] : own) {
      sums[span].boolean += score.boolean;
      sums[span].relational += score.relational;
    }
    bench_.charge(samples_[0].evaluator.work() + samples_[1].evaluator.work());
  }

 private:
  struct Context {
    std::size_t step = 0;
    std::size_t room = kMostBindings;
    std::size_t calls = 0;
  };
  /// A node under one binding, in the counterexample and in the nearest instance.
  struct Sight {
    std::array<bool, 2> truth{};
    std::array<Atoms, 2> atoms;
    bool differs = false;
  };
  struct Values {
    std::array<TupleSet, 2> in;
    std::uint64_t hash = 0;
  };
  struct Tally {
    double changes = 0;
    double closeness = 0;
    double bindings = 0;
  };

  /// Scores a formula or the body of a function, once for each distinct binding.
  const Sight& see(const Expr& node, Context context) {
    std::uint64_t key = mix(std::hash<const Expr*>{}(&node), context.step);
    for (const Variable* variable : node.freeVariables) {
      const auto bound = values_.find(variable);
      if (bound != values_.end()) key += bound->second.hash;
    }
    const auto [entry, added] = sights_.try_emplace(key);
    Sight& sight = entry->second;
    if (!added) return sight;
    bench_.options().stop.check();
    if (!combine(node, context, sight)) {
      enter(node, context);
      if (!evaluate(node, context.step, sight)) return sight;
    }
    Tally& tally = tallies_[&node];
    tally.changes += sight.differs ? 1 : 0;
    tally.bindings += 1;
    for (Atoms& atoms : sight.atoms) {
      normalize(atoms);
      if (!atoms.empty() && std::ranges::includes(atoms, differing_)) {
        tally.closeness +=
            static_cast<double>(differing_.size()) / static_cast<double>(atoms.size());
      }
    }
    return sight;
  }

  /// For a connective, which needs nothing but the sights of its operands.
  bool combine(const Expr& node, Context context, Sight& sight) {
    if (node.op < Op::Not || node.op > Op::Block) return false;
    std::vector<const Sight*> operands;
    for (const Expr* operand : node.operands) operands.push_back(&see(*operand, context));
    for (std::size_t side = 0; side < 2; ++side) {
      const auto holds = [side](const Sight* operand) { return operand->truth[side]; };
      switch (node.op) {
        case Op::Not: sight.truth[side] = !holds(operands[0]); break;
        case Op::Or: sight.truth[side] = std::ranges::any_of(operands, holds); break;
        case Op::Implies: sight.truth[side] = !holds(operands[0]) || holds(operands[1]); break;
        case Op::Iff: sight.truth[side] = holds(operands[0]) == holds(operands[1]); break;
        default: sight.truth[side] = std::ranges::all_of(operands, holds); break;
      }
      for (const Sight* operand : operands) {
        const Atoms& atoms = operand->atoms[side];
        sight.atoms[side].insert(sight.atoms[side].end(), atoms.begin(), atoms.end());
      }
    }
    sight.differs = sight.truth[0] != sight.truth[1];
    return true;
  }

  bool evaluate(const Expr& node, std::size_t step, Sight& sight) {
    if (!node.isFormula()) {
      const std::optional<Values> values = valuesOf(node, step);
      if (!values) return false;
      sight.differs = values->in[0] != values->in[1];
      for (std::size_t side = 0; side < 2; ++side) addAtoms(sight.atoms[side], values->in[side]);
    }
    const bool evaluated = inBoth(node, [&](std::size_t side, std::span<const Binding> bindings) {
      for (const Binding& binding : bindings) addAtoms(sight.atoms[side], binding.value);
      if (!node.isFormula()) return;
      Evaluator& evaluator = samples_[side].evaluator;
      sight.truth[side] = evaluator.holds(node, bindings, step);
      for (const Expr* operand : node.operands) {
        if (operand->isFormula()) continue;
        addAtoms(sight.atoms[side], evaluator.value(*operand, bindings, step));
      }
    });
    if (node.isFormula()) sight.differs = evaluated && sight.truth[0] != sight.truth[1];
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
      travel(node, context);
    } else {
      for (const Expr* operand : node.operands) descend(*operand, context);
      if (node.op == Op::Call) call(node, context);
    }
  }

  void descend(const Expr& node, Context context) {
    if (node.isFormula()) {
      see(node, context);
    } else {
      enter(node, context);
    }
  }

  void travel(const Expr& node, Context context) {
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

  void call(const Expr& node, Context context) {
    const Function& function = *node.function;
    if (isBundled(function) || ++context.calls > kDeepestCalls) return;
    std::vector<std::optional<Values>> arguments;
    for (const Expr* operand : node.operands) arguments.push_back(valuesOf(*operand, context.step));
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      bind(function.parameters[i], std::move(arguments[i]));
    }
    see(*function.body, context);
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
    const auto single = [&](Tuple atom) {
      return TupleSet(1, counterexample.universe->atomBits(), {atom});
    };
    const bool overAtoms = std::ranges::all_of(node.declarations, isFirstOrder);
    std::vector<TupleSet> choices;
    for (const Atom atom : differing_) {
      if (overAtoms && hasType(atom, variable.type, step)) choices.push_back(single(index(atom)));
    }
    if (!choices.empty()) return choices;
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

  [[nodiscard]] bool hasType(Atom atom, const Type& type, std::size_t step) const {
    return std::ranges::any_of(type.products, [&](const Type::Product& product) {
      return std::ranges::any_of(samples_, [&](const Sample& sample) {
        const Instance& instance = sample.instance;
        return instance.value(product.front()->id, instance.stateAt(step)).contains(index(atom));
      });
    });
  }

  double changesWithin(const Expr& node) {
    if (const auto known = changes_.find(&node); known != changes_.end()) return known->second;
    const auto tally = tallies_.find(&node);
    double changes = tally == tallies_.end() ? 0 : tally->second.changes;
    forEachChild(node, [&](const Expr& child) { changes += changesWithin(child); });
    return changes_[&node] = changes;
  }

  Workbench& bench_;
  std::array<Sample, 2> samples_;
  Atoms differing_;
  std::size_t steps_;
  std::unordered_map<const Variable*, Values> values_;
  std::unordered_map<std::uint64_t, Sight> sights_;
  std::unordered_map<const Expr*, Tally> tallies_;
  std::unordered_map<const Expr*, double> changes_;
};

std::size_t common(const Relations& left, const Relations& right) {
  return std::ranges::count_if(left, [&](RelationId relation) { return right.contains(relation); });
}

/// The statements of facts that mention a differing relation and, of those, all the involved ones
/// if any statement does.
std::vector<const Expr*> slice(const Variant& model, const Comparison& comparison) {
  std::vector<const Expr*> some;
  std::vector<const Expr*> all;
  for (const Expr* const& fact : model.facts) {
    const std::span<const Expr* const> statements =
        fact->op == Op::Block ? std::span(fact->operands) : std::span(&fact, 1);
    for (const Expr* statement : statements) {
      const Relations mentioned = relationsIn(*statement);
      if (common(mentioned, comparison.differing) > 0) some.push_back(statement);
      if (std::ranges::includes(mentioned, comparison.involved)) all.push_back(statement);
    }
  }
  return all.empty() ? some : all;
}

}  // namespace

Comparison compare(const Model& model, const Pair& pair) {
  Comparison comparison;
  for (const Change& change : pair.changes) {
    comparison.differing.insert(change.relation);
    for (const Atom atom : pair.counterexample.value(change.relation).atoms(change.tuple)) {
      comparison.atoms.insert(atom);
    }
  }
  comparison.involved = comparison.differing;
  for (const Field* field : model.fields) {
    if (field->owner->paragraph == nullptr || field->owner->paragraph->bundled) continue;
    Atoms held;
    for (const State& state : pair.counterexample.states) addAtoms(held, state[index(field->id)]);
    if (std::ranges::any_of(held, [&](Atom atom) { return comparison.atoms.contains(atom); })) {
      comparison.involved.insert(field->id);
    }
  }
  return comparison;
}

void PairScores::add(const Pair& pair) {
  if (!pair.nearest) return;
  const Comparison comparison = compare(bench_->model(), pair);
  PairWalk walk(*bench_, pair, comparison);
  walk.score(*bench_->original().goals[command_].formula);
  for (const Expr* statement : slice(bench_->original(), comparison)) walk.score(*statement);
  walk.addTo(sums_);
  ++pairs_;
}

std::map<Span, PairScore> PairScores::scores() const {
  std::map<Span, PairScore> scores = sums_;
  for (auto& [span, score] : scores) score.relational /= pairs_;
  return scores;
}

}  // namespace assay
