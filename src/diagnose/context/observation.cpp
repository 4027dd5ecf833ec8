#include "diagnose/context/observation.hpp"

#include <algorithm>
#include <array>

#include "instance/naming.hpp"
#include "query/valuations.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostOperands = 3;
constexpr std::size_t kMostBindingsShown = 5;

/// The relations that the formula compares or ranges over, other than names for themselves.
void collectOperands(const Expr& node, std::vector<const Expr*>& operands) {
  forEachChild(node, [&](const Expr& child) {
    const bool evident = child.op == Op::VarRef || child.op == Op::None || child.op == Op::Number ||
                         child.op == Op::Bounded || child.op == Op::Product ||
                         (child.op == Op::SigRef && (child.sig->multiplicity == Multiplicity::One ||
                                                     child.sig->builtin != Sig::Builtin::No));
    if (child.isFormula()) {
      collectOperands(child, operands);
    } else if (!evident && child.span.valid()) {
      operands.push_back(&child);
    }
  });
}

/// Evaluates nodes in both instances of a pair.
class Observer {
 public:
  Observer(Workbench& bench, std::size_t command, const Pair& pair)
      : bench_(bench),
        command_(command),
        names_(bench.model(), pair.counterexample, pair.nearest ? &*pair.nearest : nullptr),
        counterexample_(bench.model(), pair.counterexample, bench.options()) {
    if (pair.nearest) nearest_.emplace(bench.model(), *pair.nearest, bench.options());
  }

  std::vector<Valuation> valuationsOf(const Expr& node, std::optional<bool> truth,
                                      bool exhaustive) {
    return ValuationFinder(bench_, node, {command_}).in(counterexample_, truth, exhaustive);
  }

  /// Empty if the valuation does not bind all its variables or it cannot be evaluated.
  std::string valueOf(const Expr& node, const Valuation& valuation, bool inNearest = false) {
    if (inNearest && !nearest_) return {};
    Sample& sample = inNearest ? *nearest_ : counterexample_;
    if (node.isFormula()) {
      const auto truth = bench_.holds(sample, node, valuation.bindings, valuation.step);
      return !truth ? "" : *truth ? "true" : "false";
    }
    const auto value = bench_.valueOf(sample, node, valuation.bindings, valuation.step);
    return value ? names_.brief(*value) : "";
  }

  Observation observation(const Expr& node, const Valuation& valuation) {
    Observation seen{.command = bench_.commands()[command_]->index,
                     .bindings = bindingsOf(node, valuation),
                     .inCounterexample = valueOf(node, valuation),
                     .inNearest = valueOf(node, valuation, true)};
    if (bench_.model().hasVariableRelations) seen.step = valuation.step;
    std::vector<const Expr*> operands;
    collectOperands(node, operands);
    const Sources& sources = *bench_.model().sources;
    for (const Expr* operand : operands) {
      const auto same = [&](const Observation::Operand& known) {
        return sources.text(known.span) == sources.text(operand->span);
      };
      if (seen.operands.size() == kMostOperands || std::ranges::any_of(seen.operands, same))
        continue;
      std::string value = valueOf(*operand, valuation);
      if (!value.empty()) seen.operands.push_back({operand->span, std::move(value)});
    }
    return seen;
  }

 private:
  [[nodiscard]] std::string bindingsOf(const Expr& node, const Valuation& valuation) const {
    std::string text;
    std::size_t shown = 0;
    for (const Binding& binding : valuation.bindings) {
      if (!mentions(node, binding.variable)) continue;
      if (shown++ == kMostBindingsShown) return text + ", ...";
      text +=
          (text.empty() ? "" : ", ") + binding.variable->name + " = " + names_.brief(binding.value);
    }
    return text;
  }

  Workbench& bench_;
  std::size_t command_;
  AtomNames names_;
  Sample counterexample_;
  std::optional<Sample> nearest_;
};

bool bindsDifferingAtom(const Expr& node, const Valuation& valuation, const Pair& pair) {
  return std::ranges::any_of(valuation.bindings, [&](const Binding& binding) {
    if (!mentions(node, binding.variable) || binding.value.size() != 1) return false;
    return std::ranges::any_of(pair.changes, [&](const Change& change) {
      const std::vector<Atom> atoms =
          pair.counterexample.value(change.relation).atoms(change.tuple);
      return std::ranges::count(atoms, binding.value.atom(*binding.value.begin(), 0)) > 0;
    });
  });
}

}  // namespace

std::optional<Observation> observe(Workbench& bench, std::size_t command, const Pair& pair,
                                   const Expr& node, const Expr* edited) {
  Observer observer(bench, command, pair);
  std::vector<Valuation> valuations = observer.valuationsOf(node, std::nullopt, false);
  if (valuations.empty()) valuations = observer.valuationsOf(node, std::nullopt, true);
  const Valuation* best = nullptr;
  std::array<bool, 3> bestMerit{};
  for (const Valuation& valuation : valuations) {
    const std::string value = observer.valueOf(node, valuation);
    if (value.empty()) continue;
    const std::array merit{edited != nullptr && observer.valueOf(*edited, valuation) != value,
                           pair.nearest && observer.valueOf(node, valuation, true) != value,
                           bindsDifferingAtom(node, valuation, pair)};
    if (best != nullptr && merit <= bestMerit) continue;
    best = &valuation;
    bestMerit = merit;
  }
  return best == nullptr ? std::nullopt : std::optional(observer.observation(node, *best));
}

std::vector<const Expr*> conclusionsOf(const Expr& assertion) {
  std::vector<const Expr*> conclusions;
  for (const Expr* statement : conjunctsOf(assertion)) {
    const Op op = statement->op;
    if (op == Op::ForAll || op == Op::Always || op == Op::Let || op == Op::Implies) {
      std::ranges::copy(conclusionsOf(statement->body()), std::back_inserter(conclusions));
    } else {
      conclusions.push_back(statement);
    }
  }
  return conclusions;
}

}  // namespace assay
