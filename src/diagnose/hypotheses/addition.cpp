// Counterexample-guided search for something left out. Conditions that fit the instances so far go
// to the solver, likeliest first; what refutes them joins the instances of the next round.

#include "diagnose/hypotheses/addition.hpp"

#include <algorithm>
#include <set>

#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr std::size_t kConditionsPerRound = 14;
constexpr unsigned kMostRounds = 5;
/// In a round, before the refutations are put to use.
constexpr std::size_t kMostRefutations = 5;
/// Of each form.
constexpr unsigned kMostPassing = 3;

struct Attempt {
  const Addition* addition;
  fixing::Condition condition;
  Hypothesis hypothesis;
  double score;
};

bool tallies(const Expr& formula) { return formula.op == Op::Lone || formula.op == Op::One; }

/// `x.f = B`, `x.f = A.f` or `f = g`, but not `A.f = Constant` or `f = ~g`.
bool isSweeping(const Expr& formula) {
  if (formula.op != Op::Equal || (formula.body().op == Op::SigRef && isScalar(formula.body())))
    return false;
  const auto isConverse = [](const Expr* side) { return side->op == Op::Transpose; };
  if (formula.freeVariables.empty() && formula.body().arity > 1 && !looksAhead(formula))
    return std::ranges::none_of(formula.operands, isConverse);
  return std::ranges::any_of(formula.operands, [](const Expr* side) {
    while (side->op == Op::Join || side->op == Op::Difference) side = &side->operand(0);
    return side->op == Op::SigRef && !side->sig->isSubset() && !side->sig->isVariable &&
           side->sig->multiplicity != Multiplicity::One;
  });
}

/// Whether it says what one relation is, and not only what it is not.
bool setsAValue(const Expr& formula) {
  const bool isEquation = formula.op == Op::Equal && !formula.negated;
  const auto isCompound = [](const Expr& node) {
    return node.op == Op::Intersection || node.op == Op::Difference ||
           (node.op == Op::Call && node.arity > 1);
  };
  return (isEquation || formula.op == Op::No) && !reaches(formula.operand(0), isCompound) &&
         relationsIn(formula.operand(0)).size() <= 2;
}

std::vector<Attempt> attemptsOf(MistakeSearch& search, const Addition& addition) {
  std::vector<Attempt> attempts;
  for (const fixing::Condition& condition : fixing::findConditions(
           search.bench, addition.vocabulary, addition.examples(), kConditionsPerRound)) {
    std::optional<Hypothesis> hypothesis = addition.hypothesis(condition);
    if (!hypothesis) continue;
    Evidence& evidence = hypothesis->grounds.evidence;
    evidence.set(Feature::Length, condition.cost);
    evidence.set(Feature::Borrowed, condition.borrowed);
    evidence.set(Feature::Counts,
                 condition.form == fixing::Condition::Form::Count && !condition.settles);
    evidence.set(Feature::Cases, condition.form == fixing::Condition::Form::Implication);
    const bool isInitial = hypothesis->mistake == Mistake::Initial;
    evidence.set(Feature::Tallies,
                 tallies(*condition.expr) && hypothesis->mistake != Mistake::Fact);
    evidence.set(Feature::Sweeping, isSweeping(*condition.expr) && !isInitial);
    if (isInitial) evidence.set(Feature::Usual, setsAValue(*condition.expr));
    // Until the side effects are measured, the examples stand in for them.
    setLoss(*hypothesis, condition.loss);
    if (!search.isWorthTrying(evidence)) continue;
    const double score = search.weigh(evidence);
    attempts.push_back({&addition, condition, std::move(*hypothesis), score});
  }
  return attempts;
}

}  // namespace

void tryAdditions(MistakeSearch& search, std::span<const Addition> additions, std::uint64_t work) {
  Workbench& bench = search.bench;
  search.good->instances();  // they have a budget of their own
  const Allowance allowance(bench, work);
  std::vector<const Addition*> active;
  for (const Addition& addition : additions) active.push_back(&addition);
  std::set<std::tuple<const Addition*, std::string, std::vector<const Variable*>>> tried;
  std::map<fixing::Condition::Form, unsigned> passed;
  for (unsigned round = 0; round < kMostRounds && !active.empty(); ++round) {
    std::vector<Attempt> attempts;
    const Allowance forListing(bench, work / 2);
    std::erase_if(active, [&](const Addition* addition) {
      if (allowance.spent() || forListing.spent()) return true;
      std::vector<Attempt> own = attemptsOf(search, *addition);
      std::ranges::move(own, std::back_inserter(attempts));
      // More counterexamples only rule conditions out.
      return own.empty();
    });
    std::ranges::stable_sort(attempts, std::greater{}, &Attempt::score);
    std::size_t refutations = 0;
    for (Attempt& attempt : attempts) {
      // The likeliest is worth a try, however long it took to list them.
      if (bench.isHurried() || (allowance.spent() && !tried.empty())) return;
      unsigned& passing = passed[attempt.condition.form];
      if (passing == kMostPassing) continue;
      if (refutations == kMostRefutations) break;
      const Expr& formula = *attempt.condition.expr;
      if (!search.isWorthTrying(attempt.hypothesis.grounds.evidence) ||
          !tried.emplace(attempt.addition, shapeOf(formula), formula.freeVariables).second) {
        continue;
      }
      attempt.addition->correct(attempt.condition, attempt.hypothesis);
      const std::size_t known = search.counterexampleCount();
      passing += search.propose(std::move(attempt.hypothesis)) ? 1 : 0;
      refutations += search.counterexampleCount() - known;
    }
    if (refutations == 0) return;
  }
}

}  // namespace assay
