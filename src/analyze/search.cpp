#include "analyze/search.hpp"

#include <algorithm>
#include <random>
#include <utility>

#include "analyze/decider.hpp"
#include "sat/optimize.hpp"

namespace assay {
namespace {

// Conflicts after which a query is hard enough to repay a solver of its own.
constexpr std::int64_t kPatience = 2'000;

Outcome withoutInstance(Answer answer) {
  return {answer == Answer::Unsatisfiable ? Verdict::Unsat : Verdict::Unknown};
}

bool isSig(const Model& model, RelationId relation) { return index(relation) < model.sigs.size(); }

}  // namespace

ModelFinder::Search::Search(const Model& model, const Scope& scope, std::span<const Claim> base,
                            Semantics semantics, Stop stop)
    : problem_(model, scope, base, semantics, std::move(stop), Problem::Use::Exploration) {}

Literals ModelFinder::Search::assumptionsFor(std::span<const Claim> claims, unsigned length,
                                             const SolveOptions& options) {
  Literals hard = problem_.assume(claims, length);
  for (const Instance& excluded : options.exclude) {
    hard.push_back(~problem_.circuit().all(problem_.agreementWith(excluded, length)));
  }
  hard.push_back(problem_.symmetryBreaker(length));
  return hard;
}

Outcome ModelFinder::Search::solve(std::span<const Claim> claims, const SolveOptions& options) {
  Solver& solver = problem_.solver();
  const unsigned longest = problem_.longest();
  const unsigned most = std::clamp(options.mostSteps.value_or(longest), 1U, longest);
  const unsigned least = std::min(problem_.scope().leastSteps, most);
  std::optional<std::int64_t> budget = options.budget.conflicts;
  const bool mayGoApart = options.exclude.empty() && budget.value_or(INT64_MAX) > 2 * kPatience;
  solver.setBudget(mayGoApart ? kPatience : budget);

  unsigned length = options.shortestTrace ? least : most;
  Answer answer = solver.solve(assumptionsFor(claims, length, options));
  while (answer == Answer::Unsatisfiable && length < most) {
    answer = solver.solve(assumptionsFor(claims, ++length, options));
  }
  if (answer == Answer::Satisfiable) return polished(claims, length, options);
  if (answer == Answer::Unsatisfiable || !mayGoApart) return withoutInstance(answer);

  if (budget) *budget -= kPatience;
  Outcome outcome = solveApart(claims, least, most, {budget});
  if (!outcome.instance || !options.small) return outcome;
  length = static_cast<unsigned>(outcome.instance->states.size());
  Literals same = problem_.assume(claims, length);
  const Literals agreement = problem_.agreementWith(*outcome.instance, length);
  same.insert(same.end(), agreement.begin(), agreement.end());
  solver.setBudget(kPatience);
  return solver.solve(same) == Answer::Satisfiable ? polished(claims, length, options) : outcome;
}

Outcome ModelFinder::Search::solveApart(std::span<const Claim> claims, unsigned least,
                                        unsigned most, Budget budget) {
  Scope scope = problem_.scope();
  scope.leastSteps = least;
  scope.mostSteps = most;
  std::vector<Claim> all = problem_.base();
  all.insert(all.end(), claims.begin(), claims.end());
  Decider decider(problem_.model(), scope, all, problem_.semantics(), problem_.stop());
  Outcome outcome = decider.resume(budget);
  workApart_ += decider.problem().work();
  effortApart_ += decider.problem().effort();
  if (outcome.instance) outcome.instance->universe = problem_.bounds().universe();
  return outcome;
}

/// The solution just found, varied and shrunk as asked and as far as the budget goes.
Outcome ModelFinder::Search::polished(std::span<const Claim> claims, unsigned length,
                                      const SolveOptions& options) {
  if (options.seed != 0 || options.small) {
    if (!options.budget.conflicts) problem_.solver().setBudget(std::nullopt);
    Literals hard = assumptionsFor(claims, length, options);
    // Renamings stay ruled out where there are exclusions, or those would return under other names.
    if (options.exclude.empty()) hard.pop_back();
    if (options.seed != 0)
      solveTowards(problem_.solver(), hard, randomWishes(length, options.seed));
    if (options.small) problem_.shrink(std::move(hard), length);
  }
  return {Verdict::Sat, problem_.confirmedSolution(claims, length)};
}

Literals ModelFinder::Search::randomWishes(unsigned length, std::uint64_t seed) {
  constexpr std::size_t kMostWishes = 400;
  // Only the engine's raw output is the same in every standard library.
  std::mt19937_64 random(seed);
  const Model& model = problem_.model();
  std::vector<std::uint64_t> density;
  for (std::size_t i = 0; i < model.relationCount(); ++i) {
    const bool holdsAtoms = i < model.sigs.size() && model.sigs[i]->isTopLevel();
    density.push_back(holdsAtoms ? 10 + random() % 8 : 1 + random() % 10);
  }
  Literals wishes;
  std::size_t ofSigs = 0;
  problem_.forEachCell(length, [&](RelationId relation, unsigned state, const Cell& cell) {
    if (cell.present.isConstant()) return;
    wishes.push_back(cell.present ^ (random() % 16 >= density[index(relation)]));
    // Atoms are settled first, and then tuples in no particular order.
    if (state == 0 && isSig(model, relation)) {
      ofSigs = wishes.size();
    } else {
      std::swap(wishes.back(), wishes[ofSigs + random() % (wishes.size() - ofSigs)]);
    }
  });
  wishes.resize(std::min(wishes.size(), kMostWishes));
  wishes.insert(wishes.begin(), problem_.loopsTo(random() % length, length));
  return wishes;
}

Literals ModelFinder::Search::nearTo(const Instance& target, std::span<const Claim> claims,
                                     const NearestOptions& options, unsigned length) {
  Literals hard = problem_.assume(claims, length);
  for (const Claim& claim : options.onWitnesses) {
    hard.push_back(problem_.literalOnWitnesses(claim, length, target.witnesses));
  }
  if (!options.keepAtoms) return hard;
  const Model& model = problem_.model();
  problem_.forEachCell(1, [&](RelationId relation, unsigned /*state*/, const Cell& cell) {
    if (!isSig(model, relation)) return;
    const Sig& sig = *model.sigs[index(relation)];
    if (sig.isVariable || sig.isSubset() || cell.present.isConstant()) return;
    hard.push_back(cell.present ^ !target.value(relation).contains(cell.tuple));
  });
  return hard;
}

Outcome ModelFinder::Search::nearest(const Instance& target, std::span<const Claim> claims,
                                     const NearestOptions& options) {
  Solver& solver = problem_.solver();
  solver.setBudget(options.budget.conflicts);
  const auto exists = [&](unsigned length) {
    Literals hard = nearTo(target, claims, options, length);
    // Only to learn whether there is any: the claims alone cannot tell renamings apart.
    if (!options.keepAtoms && options.onWitnesses.empty())
      hard.push_back(problem_.symmetryBreaker(length));
    return solver.solve(hard);
  };
  auto length = static_cast<unsigned>(target.states.size());
  Answer answer = exists(length);
  while (answer == Answer::Unsatisfiable && length < problem_.longest()) answer = exists(++length);
  if (answer != Answer::Satisfiable) return withoutInstance(answer);

  Literals soft = problem_.agreementWith(target, length);
  // Looping elsewhere changes the trace too, so it counts as one difference.
  soft.push_back(problem_.loopsTo(target.loop + length - target.states.size(), length));
  answer = solveNearest(problem_.circuit(), solver, nearTo(target, claims, options, length), soft);
  if (answer != Answer::Satisfiable) return withoutInstance(answer);
  return {Verdict::Sat, problem_.confirmedSolution(claims, length, target.universe)};
}

std::optional<std::vector<std::size_t>> ModelFinder::Search::minimalCore(
    std::span<const Claim> required, std::span<const Claim> candidates, Budget budget) {
  problem_.solver().setBudget(budget.conflicts);
  const unsigned length = problem_.longest();
  Literals hard = problem_.assume(required, length);
  hard.push_back(problem_.symmetryBreaker(length));
  Literals soft;
  for (const Claim& claim : candidates) soft.push_back(problem_.literalOf(claim, length));
  return findMinimalCore(problem_.solver(), hard, soft);
}

}  // namespace assay
