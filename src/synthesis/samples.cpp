// Each sample fixes one binding of its check's outer variables, so that it asks one thing of a hole
// and not one for every binding.

#include "synthesis/samples.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "roles/reach.hpp"

namespace assay::synthesis {
namespace {

constexpr std::size_t kDrawnInstances = 96;
constexpr std::size_t kDrawnTraces = 48;
constexpr std::size_t kDrawnChecks = 3;
constexpr std::size_t kProbedParagraphs = 2;
constexpr std::size_t kWitnessTries = 1000;

/// Looks for values of a check's outer variables under which its body fails.
class WitnessSearch {
 public:
  WitnessSearch(WitnessedSample& sample, Claim goal, std::size_t rotation)
      : sample_(sample), body_(goal.formula), rotation_(rotation) {
    for (const Expr* quantifier : outerQuantifiers(goal)) {
      body_ = &quantifier->body();
      for (const Declaration& declaration : quantifier->declarations) {
        for (const Variable* variable : declaration.variables) {
          variables_.emplace_back(variable, &declaration);
        }
      }
    }
  }

  /// Leaves them in the sample; if there are none, the first that were tried.
  void run() {
    try {
      if (!variables_.empty()) extend();
    } catch (const DiagnosticError&) {
      return;  // the values tried first will do
    }
  }

 private:
  bool extend() {
    if (bindings_.size() == variables_.size()) {
      if (tries_++ == 0) sample_.witnesses = bindings_;
      if (sample_.evaluator.holds(*body_, bindings_)) return tries_ == kWitnessTries;
      sample_.witnesses = bindings_;
      return true;
    }
    const std::vector<TupleSet> values = candidates();
    for (std::size_t index = 0; index < values.size(); ++index) {
      bindings_.push_back({variables_[bindings_.size()].first, values[index]});
      if (extend()) return true;
      bindings_.pop_back();
    }
    return false;
  }

  std::vector<TupleSet> candidates() {
    const auto [variable, declaration] = variables_[bindings_.size()];
    std::vector<TupleSet> values;
    for (const Binding& witness : sample_.instance.witnesses) {
      if (witness.variable == variable) values.push_back(witness.value);
    }
    if (!isFirstOrder(*declaration)) return values;
    const TupleSet bound = sample_.evaluator.value(*declaration->bound, bindings_);
    for (std::size_t index = 0; index < bound.size(); ++index) {
      const Tuple atom =
          bound.tuples()[(index + rotation_ / (bindings_.size() + 1)) % bound.size()];
      values.emplace_back(1, sample_.instance.universe->atomBits(), std::vector{atom});
    }
    return values;
  }

  WitnessedSample& sample_;
  const Expr* body_;
  std::size_t rotation_;
  std::vector<std::pair<const Variable*, const Declaration*>> variables_;
  std::vector<Binding> bindings_;
  std::size_t tries_ = 0;
};

/// Whether the sample is known to show that the premise can hold.
bool arises(WitnessedSample& sample, const Expr& premise, const Claim& goal) {
  const Expr& body = underWitnesses(premise, goal);
  if (!body.freeVariables.empty() && sample.witnesses.empty()) return false;
  try {
    return sample.evaluator.holds(body, sample.witnesses);
  } catch (const DiagnosticError&) {
    return false;
  }
}

bool sameSample(const WitnessedSample& left, const WitnessedSample& right) {
  return left.obligation == right.obligation && left.instance.loop == right.instance.loop &&
         left.instance.states == right.instance.states &&
         std::ranges::equal(left.witnesses, right.witnesses, {}, &Binding::value, &Binding::value);
}

}  // namespace

std::vector<const Expr*> outerQuantifiers(const Claim& goal) {
  std::vector<const Expr*> quantifiers;
  for (const Expr* node = goal.formula; !goal.holds; node = &node->body()) {
    if (node->op == Op::ForAll) {
      quantifiers.push_back(node);
    } else if (node->op != Op::Block || node->operands.size() != 1) {
      break;
    }
  }
  return quantifiers;
}

const Expr& underWitnesses(const Expr& premise, const Claim& goal) {
  const Expr* body = &premise;
  for (const Expr* quantifier : outerQuantifiers(goal)) {
    if (body->op != Op::ForSome ||
        body->declarations.front().variables != quantifier->declarations.front().variables) {
      break;
    }
    body = &body->body();
  }
  return *body;
}

void Samples::draw() {
  std::vector<std::size_t> checks;
  for (std::size_t index = 0; index < task_->results.size(); ++index) {
    const CommandResult& result = task_->results[index];
    if (result.failed() && !result.instance) drawWanted(index);
    if (result.failed() && result.instance && checks.size() < kDrawnChecks) checks.push_back(index);
  }
  const std::size_t count = task_->model.hasVariableRelations ? kDrawnTraces : kDrawnInstances;
  for (const std::size_t index : checks) {
    add(drawings_, index, *task_->results[index].instance,
        task_->specification.obligations[index].goal);
    drawFor(index, count / checks.size());
  }
}

/// What a run asks for and the checks allow, with as few of the suspect statements switched off as
/// that takes.
void Samples::drawWanted(std::size_t obligation) {
  std::vector<const Expr*> dropped;
  for (const Site* site : task_->suspects) {
    if (site->parent == nullptr && site->node->isFormula())
      std::ranges::copy(conjunctsOf(*site->node), std::back_inserter(dropped));
  }
  const auto instanceWithout = [&](std::span<const Expr* const> statements) {
    const Variant variant = bench_.vary(bench_.forced(statements, true));
    const SolveOptions smallest{.budget = budgets::kRelaxation, .small = true};
    std::vector claims{variant.goals[obligation]};
    for (std::size_t other = 0; other < task_->results.size(); ++other) {
      if (!task_->results[other].command->expectsInstance())
        claims.push_back(opposite(variant.goals[other]));
    }
    return bench_.solve(obligation, variant, claims, smallest).instance;
  };
  std::optional<Instance> wanted = instanceWithout(dropped);
  const Allowance allowance(bench_, budgets::kSynthesisSamples);
  for (std::size_t at = dropped.size(); wanted && at-- > 0 && !allowance.spent();) {
    std::vector<const Expr*> fewer = dropped;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (std::optional<Instance> closer = instanceWithout(fewer)) {
      wanted = std::move(closer);
      dropped = std::move(fewer);
    }
  }
  if (!wanted) return;
  WitnessedSample& sample = drawings_.emplace_back(task_->model, *wanted, task_->options);
  sample.obligation = obligation;
  sample.good = true;
  sample.premises.resize(task_->specification.obligations[obligation].premises.size());
}

/// Counterexamples, good instances, and those on which a suspect paragraph must hold or must not.
std::vector<Samples::Side> Samples::sidesOf(std::size_t obligation) {
  const Variant& model = bench_.original();
  std::vector<Side> sides{{model, model.goals[obligation]},
                          {model, opposite(model.goals[obligation])}};
  std::size_t probed = 0;
  for (const Site* site : task_->suspects) {
    if (site->parent != nullptr || !site->node->isFormula()) continue;
    if (probed++ == kProbedParagraphs) break;
    for (const bool value : {true, false}) {
      const Variant variant = bench_.vary(bench_.forced({&site->node, 1}, value));
      sides.push_back({variant, variant.goals[obligation]});
    }
  }
  return sides;
}

void Samples::drawFor(std::size_t obligation, std::size_t count) {
  const Scope& scope = bench_.scope(obligation);
  const std::size_t steps = task_->results[obligation].instance->states.size();
  const Allowance allowance(bench_, budgets::kSynthesisSamples);
  std::vector<Side> sides = sidesOf(obligation);
  std::size_t at = 0;
  for (std::uint64_t seed = 1; seed <= count && !sides.empty() && !allowance.spent(); ++seed) {
    SolveOptions options = within(budgets::kRelaxation);
    options.seed = seed;
    if (scope.temporal) {
      const auto most =
          static_cast<unsigned>(std::max<std::size_t>(steps, 2) + seed / sides.size() % 3);
      options.mostSteps = std::clamp(most, scope.leastSteps, scope.mostSteps);
    }
    at %= sides.size();
    const Side& side = sides[at];
    if (const auto instance =
            bench_.solve(obligation, side.variant, {&side.goal, 1}, options).instance) {
      add(drawings_, obligation, *instance, side.goal);
      ++at;
    } else {
      sides.erase(sides.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
}

void Samples::add(std::deque<WitnessedSample>& samples, std::size_t obligation,
                  const Instance& instance, Claim goal) {
  WitnessedSample& sample = samples.emplace_back(task_->model, instance, task_->options);
  sample.obligation = obligation;
  goal.holds = task_->specification.obligations[obligation].goal.holds;
  WitnessSearch(sample, goal, samples.size()).run();
  if (std::any_of(samples.begin(), samples.end() - 1,
                  [&](const WitnessedSample& known) { return sameSample(known, sample); })) {
    samples.pop_back();
    return;
  }

  const Specification& specification = task_->specification;
  const auto holds = [&](Claim claim) { return bench_.satisfies(sample, claim) == Truth::True; };
  const auto isMet = [&](const Obligation& each) {
    return each.command->expectsInstance() || holds({each.goal.formula, !each.goal.holds});
  };
  sample.good = std::ranges::all_of(specification.constraints, holds) &&
                std::ranges::all_of(specification.obligations, isMet);
  for (const Expr* premise : specification.obligations[obligation].premises) {
    sample.premises.push_back(sample.good && arises(sample, *premise, goal));
  }
}

std::vector<const WitnessedSample*> Samples::ordered() const {
  std::vector<const WitnessedSample*> all;
  for (const WitnessedSample& sample : std::views::reverse(refutations_)) all.push_back(&sample);
  for (const WitnessedSample& sample : drawings_) all.push_back(&sample);
  return all;
}

}  // namespace assay::synthesis
