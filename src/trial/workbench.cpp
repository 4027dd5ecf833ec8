#include "trial/workbench.hpp"

#include <algorithm>
#include <utility>

#include "trial/places.hpp"

namespace assay {
namespace {

// Work is counted in evaluated nodes; copying one takes about this many.

constexpr std::uint64_t kWorkPerCopy = 80;

// What a finder may encode for discarded variants before a fresh one is quicker.
constexpr std::uint64_t kGarbageFactor = 4;
constexpr std::uint64_t kGarbageAllowance = 20'000;

}  // namespace

Workbench::Workbench(const Sites& sites, std::vector<const Command*> commands,
                     AnalysisOptions options)
    : sites_(&sites),
      commands_(std::move(commands)),
      options_(std::move(options)),
      factory_(sites.model()),
      arenaOf_(commands_.size()) {
  for (const Constraint& constraint : model().constraints) {
    const bool defined = constraint.field != nullptr && constraint.field->isDefined;
    if ((isFact(constraint) || defined) && !isBundled(constraint)) {
      open_.push_back(&constraint);
      original_.facts.push_back(constraint.formula);
    } else {
      fixed_.push_back({constraint.formula});
    }
  }
  for (const Command* command : commands_) original_.goals.push_back(goalOf(*command));
}

Variant Workbench::vary(std::span<const Replacement> replacements) {
  options_.stop.check();
  std::vector<const Expr*> replaced;
  for (const Replacement& replacement : replacements) replaced.push_back(replacement.node);
  work_ += kWorkPerCopy * sites_->dependents(std::move(replaced)).size();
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

std::vector<Replacement> Workbench::forced(std::span<const Expr* const> nodes, bool value) {
  const Expr* constant = factory_.make(value ? Op::True : Op::False);
  std::vector<Replacement> replacements;
  for (const Expr* node : nodes) replacements.push_back({node, constant});
  return replacements;
}

Workbench::Arena& Workbench::arena(std::size_t command) {
  Arena*& known = arenaOf_[command];
  if (known == nullptr) {
    Scope scope = deriveScope(model(), *commands_[command]);
    const auto same = std::ranges::find(arenas_, scope, &Arena::scope);
    known = same != arenas_.end() ? &*same : &arenas_.emplace_back(Arena{std::move(scope)});
  }
  return *known;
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
  if (fresh) where.finder.emplace(model(), where.scope, fixed_, options_.semantics, options_.stop);
  Outcome outcome;
  try {
    outcome = run(*where.finder, all);
  } catch (const ModelError&) {
    outcome = {};
  } catch (const LimitError&) {
    outcome = {};
  }
  if (fresh) where.initialWork = std::max(where.initialWork, where.finder->work());
  const std::uint64_t effort = where.finder->effort() - before;
  work_ += effort;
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

bool Workbench::answered(std::size_t command, const Variant& variant) {
  std::vector<Sample*>& known = samples(command);
  const std::uint64_t limit = work_ + workOfSolving(command);
  auto found = known.begin();
  while (found != known.end() && work_ < limit && !answers(variant, command, **found)) ++found;
  if (found == known.end() || (work_ >= limit && !answers(variant, command, **found))) return false;
  // What answers for one variant tends to answer for the next.
  std::rotate(known.begin(), found, found + 1);
  return true;
}

std::optional<bool> Workbench::passes(std::size_t command, const Variant& variant, Budget budget) {
  const bool expected = commands_[command]->expectsInstance();
  if (answered(command, variant)) return expected;
  Outcome outcome = solve(command, variant, {&variant.goals[command], 1},
                          {.budget = budget, .shortestTrace = false});
  if (outcome.verdict == Verdict::Unknown) return std::nullopt;
  if (!outcome.instance) return !expected;
  keep(command, std::move(*outcome.instance));
  std::vector<Sample*>& known = samples(command);
  std::rotate(known.begin(), known.end() - 1, known.end());
  return expected;
}

std::uint64_t Workbench::workOfSolving(std::size_t command) {
  const Arena& where = arena(command);
  return where.solvingWork / std::max<std::uint64_t>(where.searches, 1);
}

Sample& Workbench::keep(std::size_t command, Instance instance) {
  Sample& sample = samples_.emplace_back(model(), std::move(instance), options_);
  for (std::size_t fact = 0; fact < original_.facts.size(); ++fact) {
    if (!satisfies(sample, {original_.facts[fact]})) sample.violated.push_back(fact);
  }
  samples(command).push_back(&sample);
  return sample;
}

bool Workbench::satisfies(Sample& sample, Claim claim) {
  const std::uint64_t before = sample.evaluator.work();
  bool satisfied = false;
  try {
    satisfied = sample.evaluator.satisfies(claim);
  } catch (const ModelError&) {
    satisfied = false;
  } catch (const LimitError&) {
    satisfied = false;
  }
  work_ += sample.evaluator.work() - before + 1;
  return satisfied;
}

bool Workbench::fits(Sample& sample) {
  return std::ranges::all_of(model().constraints, [&](const Constraint& constraint) {
    return satisfies(sample, {constraint.formula});
  });
}

bool Workbench::admits(const Variant& variant, Sample& sample) {
  return std::ranges::includes(variant.changed, sample.violated) &&
         std::ranges::all_of(variant.changed, [&](std::size_t fact) {
           return satisfies(sample, {variant.facts[fact]});
         });
}

bool Workbench::answers(const Variant& variant, std::size_t command, Sample& sample) {
  const Claim goal = variant.goals[command];
  // An unchanged goal is remembered by the evaluator, and so is the cheaper test.
  if (goal.formula == original_.goals[command].formula) {
    return satisfies(sample, goal) && admits(variant, sample);
  }
  return admits(variant, sample) && satisfies(sample, goal);
}

}  // namespace assay
