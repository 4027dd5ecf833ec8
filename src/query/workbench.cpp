// Most questions about a variant are answered by an instance that an earlier question turned up, so
// every instance is kept with its evaluator. The solver sees the facts as assumptions, so that what
// it has learnt about the unchanged parts of the model serves every variant.

#include "query/workbench.hpp"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <utility>

#include "roles/reach.hpp"

namespace assay {
namespace {

// What a finder may encode for discarded variants before a fresh one is quicker.
constexpr std::uint64_t kGarbageFactor = 4;
constexpr std::uint64_t kGarbageAllowance = 20'000;

bool areBound(const Expr& node, std::span<const Binding> bindings) {
  return std::ranges::all_of(node.freeVariables, [&](const Variable* variable) {
    return std::ranges::count(bindings, variable, &Binding::variable) > 0;
  });
}

}  // namespace

Workbench::Workbench(const Sites& sites, std::vector<const Command*> commands,
                     AnalysisOptions options, SearchRange range, Facts facts)
    : sites_(&sites),
      commands_(std::move(commands)),
      options_(std::move(options)),
      range_(range),
      factory_(sites.model()),
      arenaOf_(commands_.size()) {
  for (const Constraint& constraint : model().constraints) {
    const bool defined = constraint.field != nullptr && constraint.field->isDefined;
    if (facts == Facts::Open && (isFact(constraint) || defined) && !isBundled(constraint)) {
      open_.push_back(&constraint);
      original_.facts.push_back(constraint.formula);
    } else {
      fixed_.push_back({constraint.formula});
    }
  }
  for (const Command* command : commands_) original_.goals.push_back(goalOf(*command));
}

std::vector<Claim> Workbench::refusals() const {
  std::vector<Claim> claims;
  for (const Command* command : commands_) {
    if (command->isAnswer && !command->expectsInstance())
      claims.push_back(opposite(goalOf(*command)));
  }
  return claims;
}

Variant Workbench::vary(std::span<const Replacement> replacements) {
  options_.stop.check();
  std::vector<const Expr*> replaced;
  for (const Replacement& replacement : replacements) replaced.push_back(replacement.node);
  work_.add(budgets::kPerCopiedNode * sites_->dependents(std::move(replaced)).size());
  Rewriter rewriter(*sites_, factory_, replacements);
  Variant variant = original_;
  for (std::size_t fact = 0; fact < variant.facts.size(); ++fact) {
    if (!rewriter.affects(variant.facts[fact])) continue;
    variant.facts[fact] = rewriter.rewrite(variant.facts[fact]);
    variant.changed.push_back(fact);
  }
  for (Claim& goal : variant.goals) goal.formula = rewriter.rewrite(goal.formula);
  return variant;
}

Variant Workbench::vary(const TreeEdit& correction) {
  Variant variant = vary(replacementsOf(correction.mutations));
  for (const Expr* fact : correction.facts) {
    variant.changed.push_back(variant.facts.size());
    variant.facts.push_back(fact);
  }
  return variant;
}

std::vector<Replacement> Workbench::forced(std::span<const Expr* const> nodes, bool value) {
  const Expr* constant = factory_.make(value ? Op::True : Op::False);
  std::vector<Replacement> replacements;
  for (const Expr* node : nodes) replacements.push_back({node, constant});
  return replacements;
}

Workbench::Arena& Workbench::arena(std::size_t command) {
  Arena*& known = arenaOf_[command];
  if (known == nullptr) {
    Scope scope = range_.scopeOf(model(), *commands_[command]);
    const auto same = std::ranges::find(arenas_, scope, &Arena::scope);
    known = same != arenas_.end() ? &*same : &arenas_.emplace_back(Arena{std::move(scope)});
  }
  return *known;
}

void Workbench::chargeSearch() {
  const std::uint64_t effort = std::max(searching_->effort(), paid_);
  work_.add(effort - std::exchange(paid_, effort));
}

Stop Workbench::stopOfSearches() {
  return options_.stop.orWhen([this] {
    if (searching_ == nullptr) return false;
    chargeSearch();
    return mostWork_ && work() > *mostWork_;
  });
}

Outcome Workbench::charging(const ModelFinder& finder, std::uint64_t paid,
                            FunctionRef<Outcome()> ask) {
  searching_ = &finder;
  paid_ = paid;
  const absl::Cleanup settle = [this] {
    chargeSearch();
    searching_ = nullptr;
  };
  try {
    return ask();
  } catch (const Cancelled&) {
    options_.stop.check();
    return {};
  }
}

template <typename Search>
Outcome Workbench::search(std::size_t command, const Variant& variant,
                          std::span<const Claim> claims, Search&& run) {
  std::vector<Claim> all;
  for (const Expr* fact : variant.facts) all.push_back({fact});
  all.insert(all.end(), claims.begin(), claims.end());

  Arena& where = arena(command);
  const bool fresh = !where.finder ||
                     where.finder->work() > kGarbageFactor * where.initialWork + kGarbageAllowance;
  const std::uint64_t before = fresh ? 0 : where.finder->effort();
  if (fresh)
    where.finder.emplace(model(), where.scope, fixed_, options_.semantics, stopOfSearches());
  Outcome outcome;
  try {
    outcome = charging(*where.finder, before, [&] { return run(*where.finder, all); });
  } catch (const DiagnosticError&) {
    outcome = {};
  }
  if (fresh) where.initialWork = std::max(where.initialWork, where.finder->work());
  const std::uint64_t effort = where.finder->effort() - before;
  // The first search also encodes the model, which says nothing about the next.
  where.solvingWork += fresh ? effort / kGarbageFactor : effort;
  ++where.searches;
  return outcome;
}

Outcome Workbench::solve(std::size_t command, const Variant& variant, std::span<const Claim> claims,
                         const SolveOptions& options) {
  return search(command, variant, claims, [&](ModelFinder& finder, std::span<const Claim> all) {
    return finder.solve(all, options);
  });
}

Outcome Workbench::nearest(std::size_t command, const Variant& variant, const Instance& target,
                           std::span<const Claim> claims, const NearestOptions& options) {
  return search(command, variant, claims, [&](ModelFinder& finder, std::span<const Claim> all) {
    return finder.nearest(target, all, options);
  });
}

Sample* Workbench::recall(std::size_t command, const Variant& variant,
                          std::span<const Claim> claims) {
  // What the evaluator has seen before it remembers, and so is the cheaper test.
  const auto isKnown = [&](Claim claim) { return sites_->isOriginal(claim.formula); };
  const bool claimsFirst = std::ranges::all_of(claims, isKnown);
  const auto shows = [&](Sample& sample) {
    const auto holds = [&](Claim claim) { return satisfies(sample, claim) == Truth::True; };
    const auto isAdmitted = [&] { return admits(variant, sample) == Truth::True; };
    if (!std::ranges::includes(variant.changed, sample.violated)) return false;
    return claimsFirst ? std::ranges::all_of(claims, holds) && isAdmitted()
                       : isAdmitted() && std::ranges::all_of(claims, holds);
  };
  std::vector<Sample*>& known = samples(command);
  const Allowance allowance(*this, workOfSolving(command) + 1);
  for (auto sample = known.begin(); sample != known.end() && !allowance.spent(); ++sample) {
    if (!shows(**sample)) continue;
    // What answers one question tends to answer the next.
    std::rotate(known.begin(), sample, sample + 1);
    return known.front();
  }
  return nullptr;
}

Finding Workbench::find(std::size_t command, const Variant& variant, std::span<const Claim> claims,
                        const SolveOptions& options) {
  if (Sample* known = recall(command, variant, claims)) return {Verdict::Sat, known};
  Outcome outcome = solve(command, variant, claims, options);
  if (!outcome.instance) return {outcome.verdict};
  Sample& sample = keep(command, std::move(*outcome.instance));
  std::vector<Sample*>& known = samples(command);
  std::rotate(known.begin(), known.end() - 1, known.end());
  return {Verdict::Sat, &sample};
}

Sample* Workbench::draw(std::size_t command, const Variant& variant, std::span<const Claim> claims,
                        const SolveOptions& options) {
  Outcome outcome = solve(command, variant, claims, options);
  return outcome.instance ? &keep(command, std::move(*outcome.instance)) : nullptr;
}

std::uint64_t Workbench::workOfSolving(std::size_t command) {
  const Arena& where = arena(command);
  return where.solvingWork / std::max<std::uint64_t>(where.searches, 1);
}

Sample& Workbench::keep(std::size_t command, Instance instance) {
  Sample& sample = samples_.emplace_back(model(), std::move(instance), options_);
  for (std::size_t fact = 0; fact < original_.facts.size(); ++fact) {
    const Truth truth = satisfies(sample, {original_.facts[fact]});
    if (truth == Truth::False) sample.violated.push_back(fact);
    if (truth == Truth::Unknown) sample.undecided.push_back(fact);
  }
  samples(command).push_back(&sample);
  adopted_[&sample] = &sample;
  return sample;
}

Sample& Workbench::adopt(std::size_t command, const Sample& sample) {
  Sample*& own = adopted_[&sample];
  if (own == nullptr) own = &keep(command, sample.instance);
  return *own;
}

template <typename Evaluate>
auto Workbench::evaluate(Sample& sample, Evaluate&& run) -> std::optional<decltype(run())> {
  const std::uint64_t before = sample.evaluator.work();
  std::optional<decltype(run())> result;
  try {
    result = run();
  } catch (const DiagnosticError&) {
    result.reset();
  }
  work_.add(sample.evaluator.work() - before + 1);
  return result;
}

Truth Workbench::satisfies(Sample& sample, Claim claim) {
  const auto truth = [&] { return sample.evaluator.satisfies(claim) ? Truth::True : Truth::False; };
  return evaluate(sample, truth).value_or(Truth::Unknown);
}

std::optional<bool> Workbench::holds(Sample& sample, const Expr& formula,
                                     std::span<const Binding> bindings, std::size_t step) {
  if (!areBound(formula, bindings)) return std::nullopt;
  return evaluate(sample, [&] { return sample.evaluator.holds(formula, bindings, step); });
}

std::optional<TupleSet> Workbench::valueOf(Sample& sample, const Expr& relation,
                                           std::span<const Binding> bindings, std::size_t step) {
  if (!areBound(relation, bindings)) return std::nullopt;
  return evaluate(sample, [&] { return sample.evaluator.value(relation, bindings, step); });
}

Truth Workbench::fits(Sample& sample) {
  return allOf(model().constraints, [&](const Constraint& constraint) {
    return satisfies(sample, {constraint.formula});
  });
}

Truth Workbench::admits(const Variant& variant, Sample& sample) {
  if (!std::ranges::includes(variant.changed, sample.violated)) return Truth::False;
  const Truth ofChanged = allOf(
      variant.changed, [&](std::size_t fact) { return satisfies(sample, {variant.facts[fact]}); });
  const bool othersHold = std::ranges::includes(variant.changed, sample.undecided);
  return std::min(ofChanged, othersHold ? Truth::True : Truth::Unknown);
}

Truth Workbench::answers(const Variant& variant, std::size_t command, Sample& sample) {
  const Claim goal = variant.goals[command];
  // An unchanged goal is remembered by the evaluator, and so is the cheaper test.
  if (goal.formula == original_.goals[command].formula)
    return both(satisfies(sample, goal), [&] { return admits(variant, sample); });
  return both(admits(variant, sample), [&] { return satisfies(sample, goal); });
}

}  // namespace assay
