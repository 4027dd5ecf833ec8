#include "diagnose/synthesis/samples.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace assay::fixing {
namespace {

constexpr std::size_t kDrawnInstances = 96;
constexpr std::size_t kDrawnTraces = 48;
constexpr std::size_t kDrawnExcluded = 12;
constexpr std::size_t kDrawnChecks = 3;
constexpr std::size_t kProbedParagraphs = 2;
constexpr std::size_t kWitnessTries = 1000;
constexpr std::int64_t kDrawingConflicts = 5000;
/// Large models get fewer samples.
constexpr std::uint64_t kDrawingWork = 3'000'000;

/// Looks for values of a check's outer variables under which its body fails.
class WitnessSearch {
 public:
  WitnessSearch(Sample& sample, Claim goal, std::size_t rotation)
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
    } catch (const LimitError&) {
      return;  // the values tried first will do
    } catch (const ModelError&) {
      return;
    }
  }

 private:
  bool extend() {
    if (bindings_.size() == variables_.size()) {
      if (tries_++ == 0) sample_.witnesses = bindings_;
      if (sample_.evaluator->holds(*body_, bindings_)) return tries_ == kWitnessTries;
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
    const TupleSet bound = sample_.evaluator->value(*declaration->bound, bindings_);
    for (std::size_t index = 0; index < bound.size(); ++index) {
      const Tuple atom =
          bound.tuples()[(index + rotation_ / (bindings_.size() + 1)) % bound.size()];
      values.emplace_back(1, sample_.instance.universe->atomBits(), std::vector{atom});
    }
    return values;
  }

  Sample& sample_;
  const Expr* body_;
  std::size_t rotation_;
  std::vector<std::pair<const Variable*, const Declaration*>> variables_;
  std::vector<Binding> bindings_;
  std::size_t tries_ = 0;
};

bool arises(Sample& sample, const Expr& premise, const Claim& goal) {
  const Expr& body = underWitnesses(premise, goal);
  if (!body.freeVariables.empty() && sample.witnesses.empty()) return false;
  try {
    return sample.evaluator->holds(body, sample.witnesses);
  } catch (const LimitError&) {
    return false;
  } catch (const ModelError&) {
    return false;
  }
}

bool sameSample(const Sample& left, const Sample& right) {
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
  if (std::exchange(drawn_, true)) return;
  std::vector<std::size_t> checks;
  for (std::size_t index = 0; index < problem_->results.size(); ++index) {
    const CommandResult& result = problem_->results[index];
    if (result.failed() && result.instance && checks.size() < kDrawnChecks) checks.push_back(index);
  }
  const std::size_t count = problem_->model.hasVariableRelations ? kDrawnTraces : kDrawnInstances;
  for (const std::size_t index : checks) {
    add(drawings_, index, *problem_->results[index].instance,
        problem_->specification.obligations[index].goal);
    drawFor(index, count / checks.size());
  }
}

/// Counterexamples, good instances, and those on which a suspect paragraph must hold or must not.
std::vector<std::vector<Claim>> Samples::sidesOf(std::size_t obligation) {
  const Specification& specification = problem_->specification;
  const Claim goal = specification.obligations[obligation].goal;
  std::vector<std::vector<Claim>> sides = {specification.claiming(goal),
                                           specification.claiming({goal.formula, !goal.holds})};
  std::size_t probed = 0;
  for (const Site* site : problem_->suspects) {
    if (site->parent != nullptr || !site->node->isFormula()) continue;
    if (probed++ == kProbedParagraphs) break;
    for (const Op constant : {Op::True, Op::False}) {
      const Replacement replacement{site->node, factory_.make(constant)};
      Rewriter rewriter(problem_->sites, factory_, {&replacement, 1});
      const Specification edited = specification.rewritten(rewriter);
      sides.push_back(edited.claiming(edited.obligations[obligation].goal));
    }
  }
  return sides;
}

void Samples::drawFor(std::size_t obligation, std::size_t count) {
  const Scope scope = deriveScope(problem_->model, *problem_->results[obligation].command);
  Examiner examiner(problem_->model, scope, problem_->fixed, problem_->options);
  std::vector<std::vector<Claim>> sides = sidesOf(obligation);
  if (excluded_.empty()) drawExcluded(obligation, examiner);
  std::size_t side = 0;
  for (std::uint64_t seed = 1; seed <= count && !sides.empty(); ++seed) {
    if (examiner.work() > kDrawingWork) return;
    SolveOptions options{.budget = {kDrawingConflicts}, .shortestTrace = false, .seed = seed};
    const std::size_t steps = problem_->results[obligation].instance->states.size();
    if (scope.temporal) {
      const auto most =
          static_cast<unsigned>(std::max<std::size_t>(steps, 2) + seed / sides.size() % 3);
      options.mostSteps = std::clamp(most, scope.leastSteps, scope.mostSteps);
    }
    side %= sides.size();
    if (const Instance* instance = examiner.solve(sides[side], options).instance) {
      add(drawings_, obligation, *instance, sides[side].back());
      ++side;
    } else {
      sides.erase(sides.begin() + static_cast<std::ptrdiff_t>(side));
    }
  }
}

/// Each breaks one statement of a suspect fact.
void Samples::drawExcluded(std::size_t obligation, Examiner& examiner) {
  const Specification& specification = problem_->specification;
  const Claim goal = specification.obligations[obligation].goal;
  const Scope& scope = examiner.scope();
  std::uint64_t seed = 0;
  for (const Site* site : problem_->suspects) {
    if (seed == kDrawnExcluded || examiner.work() > kDrawingWork / 2) return;
    const bool isStatement = site->parent != nullptr && site->parent->parent == nullptr;
    if (!isStatement || site->paragraph->kind != ParagraphKind::Fact) continue;
    const Replacement replacement{site->node, factory_.make(Op::Not, {site->node})};
    Rewriter rewriter(problem_->sites, factory_, {&replacement, 1});
    const SolveOptions options{.budget = {kDrawingConflicts},
                               .shortestTrace = false,
                               .seed = ++seed,
                               .mostSteps = std::clamp(3U, scope.leastSteps, scope.mostSteps)};
    const std::vector<Claim> claims =
        specification.rewritten(rewriter).claiming({goal.formula, !goal.holds});
    if (const Instance* instance = examiner.solve(claims, options).instance)
      add(excluded_, obligation, *instance, goal);
  }
}

void Samples::addRefutation(const Command& command, const Instance& instance,
                            std::span<const Replacement> replacements) {
  const auto results = problem_->results;
  const auto obligation = static_cast<std::size_t>(
      std::ranges::find(results, &command, &CommandResult::command) - results.begin());
  Claim goal = problem_->specification.obligations[obligation].goal;
  goal.formula = Rewriter(problem_->sites, factory_, replacements).rewrite(goal.formula);
  add(refutations_, obligation, instance, goal);
}

void Samples::add(std::deque<Sample>& samples, std::size_t obligation, const Instance& instance,
                  Claim goal) {
  Sample& sample = samples.emplace_back(Sample{instance, obligation});
  const AnalysisOptions& options = problem_->options;
  sample.evaluator.emplace(problem_->model, sample.instance, options.semantics, options.stop);
  goal.holds = problem_->specification.obligations[obligation].goal.holds;
  WitnessSearch(sample, goal, samples.size()).run();
  if (std::any_of(samples.begin(), samples.end() - 1,
                  [&](const Sample& known) { return sameSample(known, sample); })) {
    samples.pop_back();
    return;
  }

  const Specification& specification = problem_->specification;
  const auto holds = [&](Claim claim) { return holdsOn(*sample.evaluator, claim); };
  const auto isMet = [&](const Obligation& each) {
    return each.command->expectsInstance() || holds({each.goal.formula, !each.goal.holds});
  };
  sample.good = std::ranges::all_of(specification.constraints, holds) &&
                std::ranges::all_of(specification.obligations, isMet);
  for (const Expr* premise : specification.obligations[obligation].premises) {
    sample.premises.push_back(sample.good && arises(sample, *premise, goal));
  }
}

std::vector<const Sample*> Samples::ordered() const {
  std::vector<const Sample*> all;
  for (const Sample& sample : std::views::reverse(refutations_)) all.push_back(&sample);
  for (const Sample& sample : drawings_) all.push_back(&sample);
  return all;
}

double Samples::change(std::span<const Replacement> replacements) {
  Rewriter rewriter(problem_->sites, factory_, replacements);
  const Specification& original = problem_->specification;
  const Specification edited = original.rewritten(rewriter);
  const auto isAffected = [&](const Expr* formula) { return rewriter.rewrite(formula) != formula; };
  const auto hasAffectedPremise = [&](const Obligation& obligation) {
    return std::ranges::any_of(obligation.premises, isAffected);
  };
  if (std::ranges::none_of(original.constraints, isAffected, &Claim::formula) &&
      std::ranges::none_of(original.obligations, hasAffectedPremise)) {
    return 0;
  }

  const auto admits = [&](Sample& sample) {
    return std::ranges::all_of(edited.constraints,
                               [&](Claim claim) { return holdsOn(*sample.evaluator, claim); });
  };
  const double lost = shareOfGood([&](Sample& sample) {
    const Obligation& obligation = edited.obligations[sample.obligation];
    for (std::size_t at = 0; at < sample.premises.size(); ++at) {
      if (sample.premises[at] && !arises(sample, *obligation.premises[at], obligation.goal))
        return true;
    }
    return !admits(sample);
  });
  const auto gained =
      static_cast<double>(std::count_if(excluded_.begin(), excluded_.end(), admits));
  return lost + gained / std::max(static_cast<double>(excluded_.size()), 1.0);
}

double Samples::loss(const Model& edited) {
  const std::vector<Claim> constraints = constraintsOf(edited);
  return shareOfGood([&](Sample& sample) {
    Evaluator evaluator(edited, sample.instance, problem_->options.semantics,
                        problem_->options.stop);
    return !std::ranges::all_of(constraints,
                                [&](Claim claim) { return holdsOn(evaluator, claim); });
  });
}

double Samples::shareOfGood(FunctionRef<bool(Sample&)> isLost) {
  draw();
  double good = 0;
  double lost = 0;
  for (Sample& sample : drawings_) {
    good += sample.good ? 1 : 0;
    lost += sample.good && isLost(sample) ? 1 : 0;
  }
  return lost / std::max(good, 1.0);
}

}  // namespace assay::fixing
