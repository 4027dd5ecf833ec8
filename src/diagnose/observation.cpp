#include "diagnose/observation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "diagnose/flack/pair_scores.hpp"
#include "diagnose/wording.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostOccasions = 200;
constexpr std::size_t kMostOperands = 3;

struct Occasion {
  std::vector<Binding> bindings;
  std::size_t step = 0;
};

class Recorder : public Probe {
 public:
  explicit Recorder(const Expr& node) : node_(node) {}

  [[nodiscard]] bool watches(const Expr& node) const override { return &node == &node_; }
  [[nodiscard]] bool exhaustive() const override { return everything; }
  void formula(const Visit& visit, bool& /*value*/) override { record(visit); }
  void relation(const Visit& visit, TupleSet& /*value*/) override { record(visit); }

  std::vector<Occasion> occasions;
  bool everything = false;

 private:
  void record(const Visit& visit) {
    if (occasions.size() < kMostOccasions) occasions.push_back({visit.bindings(), visit.step()});
  }

  const Expr& node_;
};

/// The evaluations of the node that decide the instance or, failing that, any at all.
std::vector<Occasion> occasionsOf(Workbench& bench, std::size_t command, Sample& sample,
                                  const Expr& node) {
  const Variant reaching = bench.vary(std::vector<Replacement>{{&node, &node}});
  Recorder recorder(node);
  sample.evaluator.setProbe(&recorder);
  for (const bool everything : {false, true}) {
    if (!recorder.occasions.empty()) break;
    recorder.everything = everything;
    for (const std::size_t fact : reaching.changed) {
      bench.satisfies(sample, {bench.original().facts[fact]});
    }
    bench.satisfies(sample, bench.original().goals[command]);
  }
  sample.evaluator.setProbe(nullptr);
  return std::move(recorder.occasions);
}

/// Empty if the occasion does not bind all its variables or it cannot be evaluated.
std::string valueAt(Sample& sample, const AtomNames& names, const Expr& node,
                    const Occasion& occasion) {
  for (const Variable* variable : node.freeVariables) {
    if (std::ranges::count(occasion.bindings, variable, &Binding::variable) == 0) return {};
  }
  try {
    if (node.isFormula()) {
      return sample.evaluator.holds(node, occasion.bindings, occasion.step) ? "true" : "false";
    }
    return describeValue(names, sample.evaluator.value(node, occasion.bindings, occasion.step));
  } catch (const ModelError&) {
    return {};
  } catch (const LimitError&) {
    return {};
  }
}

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

std::string describeOperands(const Model& model, Sample& sample, const AtomNames& names,
                             const Expr& node, const Occasion& occasion) {
  std::vector<const Expr*> operands;
  collectOperands(node, operands);
  std::vector<std::string> facts;
  for (const Expr* operand : operands) {
    if (facts.size() == kMostOperands) break;
    const std::string value = valueAt(sample, names, *operand, occasion);
    const std::string fact =
        fmt::format("{} is {}", quote(model, operand->span), value == "{}" ? "empty" : value);
    if (!value.empty() && std::ranges::count(facts, fact) == 0) facts.push_back(fact);
  }
  return facts.empty() ? "" : ", where " + listOf(facts);
}

bool bindsAny(const Expr& node, const Occasion& occasion, const std::set<Atom>& atoms) {
  return std::ranges::any_of(occasion.bindings, [&](const Binding& binding) {
    return std::ranges::count(node.freeVariables, binding.variable) > 0 &&
           binding.value.arity() == 1 && binding.value.size() == 1 &&
           atoms.contains(binding.value.atom(*binding.value.begin(), 0));
  });
}

}  // namespace

std::optional<Account> observe(Workbench& bench, std::size_t command, const Pair& pair,
                               const Expr& node, const Expr* edited) {
  const Model& model = bench.model();
  Sample bad(model, pair.counterexample, bench.options());
  std::optional<Sample> good;
  if (pair.nearest) good.emplace(model, *pair.nearest, bench.options());
  const AtomNames names(model, pair.counterexample, pair.nearest ? &*pair.nearest : nullptr);
  const std::set<Atom> differing = compare(model, pair).atoms;

  const std::vector<Occasion> occasions = occasionsOf(bench, command, bad, node);
  const Occasion* best = nullptr;
  std::array<bool, 3> bestMerit{};
  Observation observation{.command = bench.commands()[command]->index};
  for (const Occasion& occasion : occasions) {
    const std::string value = valueAt(bad, names, node, occasion);
    if (value.empty()) continue;
    const std::string other = good ? valueAt(*good, names, node, occasion) : "";
    const std::array merit{edited != nullptr && valueAt(bad, names, *edited, occasion) != value,
                           good && other != value, bindsAny(node, occasion, differing)};
    if (best != nullptr && merit <= bestMerit) continue;
    best = &occasion;
    bestMerit = merit;
    observation.inCounterexample = value;
    observation.inNearest = other;
  }
  if (best == nullptr) return std::nullopt;

  observation.bindings = describeBindings(names, node, best->bindings);
  std::string when = observation.bindings.empty() ? "" : "with " + observation.bindings + " ";
  if (model.hasVariableRelations) when = fmt::format("at step {} {}", best->step, when);
  const std::string& value = observation.inCounterexample;
  const std::string verb = value == "true" ? "holds" : "is " + (value == "{}" ? "empty" : value);
  std::string clause = fmt::format("{}this {} in the counterexample{}", when, verb,
                                   describeOperands(model, bad, names, node, *best));
  return Account{std::move(observation), std::move(clause)};
}

}  // namespace assay
