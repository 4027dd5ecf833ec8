// Counterexample-guided search for something left out. Conditions that fit the instances so far go
// to the solver, likeliest first; what refutes them joins the instances of the next round.

#include "diagnose/generators/addition.hpp"

#include <algorithm>
#include <set>

#include "diagnose/evidence/tuning.hpp"
#include "edit/formulas.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr std::size_t kConditionsPerRound = 14;
constexpr unsigned kMostRounds = 8;
/// In a round, before the refutations are put to use.
constexpr std::size_t kMostRefutations = 5;

struct Attempt {
  const Addition* addition;
  synthesis::Condition condition;
  Hypothesis hypothesis;
  double score;
};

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

std::vector<Attempt> attemptsOf(Judge& judge, const Addition& addition, bool besideAgreed) {
  const synthesis::Examples examples = addition.examples(
      besideAgreed ? judge.counterexamplesLeftByAnswers() : judge.counterexamples());
  std::vector<Attempt> attempts;
  for (const synthesis::Condition& condition :
       synthesis::findConditions(judge.bench, addition.vocabulary, examples, kConditionsPerRound)) {
    std::optional<Hypothesis> hypothesis = addition.hypothesis(condition);
    if (!hypothesis) continue;
    Evidence& evidence = hypothesis->evidence;
    evidence.set(Feature::Length, condition.cost);
    evidence.set(Feature::Borrowed, condition.borrowed);
    const bool isEmptiness = condition.expr->op == Op::No || condition.expr->op == Op::Some;
    evidence.set(Feature::Counts, condition.form == synthesis::Condition::Form::Count &&
                                      !condition.settles && !isEmptiness);
    const bool isInitial = hypothesis->mistake == Mistake::Initial;
    if (isInitial) evidence.set(Feature::Usual, setsAValue(*condition.expr));
    // Until the side effects are measured, the examples stand in for them.
    setLoss(*hypothesis, condition.loss);
    if (!judge.isWorthTrying(evidence)) continue;
    const double score = judge.promiseOf(evidence);
    attempts.push_back({&addition, condition, std::move(*hypothesis), score});
  }
  return attempts;
}

TreeEdit correctionOf(const Attempt& attempt, bool besideAgreed) {
  const Addition& addition = *attempt.addition;
  const Expr* formula = addition.closed(attempt.condition.expr);
  std::vector statements = formula->op == Op::Block ? formula->operands : std::vector{formula};
  std::ranges::copy_if(addition.agreed, std::back_inserter(statements),
                       [&](const Expr* rule) { return besideAgreed && rule != formula; });
  return addition.correction(statements, attempt.hypothesis);
}

/// Returns whether any condition stands.
bool searchInRounds(Judge& judge, std::vector<const Addition*> active, std::uint64_t work,
                    bool besideAgreed) {
  Workbench& bench = judge.bench;
  const Allowance allowance(bench, work);
  std::set<std::tuple<const Addition*, std::string, std::vector<const Variable*>>> tried;
  std::multimap<std::pair<synthesis::Condition::Form, Span>, double> passed;
  for (unsigned round = 0; round < kMostRounds && !active.empty(); ++round) {
    std::vector<Attempt> attempts;
    const Allowance forListing(bench, work / 2);
    std::erase_if(active, [&](const Addition* addition) {
      if (allowance.spent() || forListing.spent()) return true;
      std::vector<Attempt> own = attemptsOf(judge, *addition, besideAgreed);
      std::ranges::move(own, std::back_inserter(attempts));
      // More counterexamples only rule conditions out.
      return own.empty();
    });
    std::ranges::stable_sort(attempts, std::greater{}, &Attempt::score);
    std::size_t refutations = 0;
    for (Attempt& attempt : attempts) {
      // The likeliest is worth a try, however long it took to list them.
      if (bench.isHurried() || (allowance.spent() && !tried.empty())) {
        for (const Attempt& left : std::span(&attempt, attempts.data() + attempts.size()))
          judge.leaveUntried(left.hypothesis.evidence);
        return !passed.empty();
      }
      // A later round may come up with a better one than those that have passed.
      const std::pair family(attempt.condition.form, attempt.hypothesis.mistake == Mistake::Fact
                                                         ? Span{}
                                                         : attempt.hypothesis.span);
      const auto isAhead = [&](const auto& other) {
        return other.first == family && other.second >= attempt.score;
      };
      const auto ahead = static_cast<unsigned>(std::ranges::count_if(passed, isAhead));
      if (ahead >= tuning::kEnoughPassing) continue;
      if (refutations == kMostRefutations) break;
      const Expr& formula = *attempt.condition.expr;
      if (!judge.isWorthTrying(attempt.hypothesis.evidence) ||
          !tried.emplace(attempt.addition, shapeOf(formula), formula.freeVariables).second) {
        continue;
      }
      attempt.hypothesis.correction = correctionOf(attempt, besideAgreed);
      const std::size_t known = judge.counterexampleCount();
      if (judge.propose(std::move(attempt.hypothesis))) passed.emplace(family, attempt.score);
      refutations += judge.counterexampleCount() - known;
    }
    if (refutations == 0) break;
  }
  return !passed.empty();
}

}  // namespace

void tryAdditions(Judge& judge, std::span<const Addition> additions, std::uint64_t work) {
  judge.good.instances();  // they have a budget of their own
  // Each answer refutes some of what a search finds first, so that it has to go further.
  work += work * std::min(judge.context.answers.size(), tuning::kFewPlaces) / tuning::kFewPlaces;
  std::vector<const Addition*> active;
  for (const Addition& addition : additions) active.push_back(&addition);
  if (searchInRounds(judge, active, work, /*besideAgreed=*/false)) return;
  std::erase_if(active, [](const Addition* each) { return each->agreed.empty(); });
  searchInRounds(judge, active, work, /*besideAgreed=*/true);
}

}  // namespace assay
