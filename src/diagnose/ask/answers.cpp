#include "diagnose/ask/answers.hpp"

#include <algorithm>

#include <cmath>
#include "diagnose/ask/scenarios.hpp"
#include "diagnose/evidence/tuning.hpp"

namespace assay {
namespace {

/// Whether this very scenario has that answer, which the solver can take long to see.
bool wasAnswered(const Judge& judge, const Expr& scenario, bool yes) {
  return std::ranges::any_of(judge.context.answers, [&](std::size_t answer) {
    const Command& command = *judge.bench.commands()[answer];
    return command.kind == CommandKind::Run && command.expectsInstance() == yes &&
           shapeOfScenario(*command.formula) == shapeOfScenario(scenario);
  });
}

/// Whether the "no"s rule out all that the addition would. For a guard they have to be about its
/// action, since what the action does in such a state may be the mistake.
bool isAgreed(Judge& judge, const Hypothesis& addition) {
  Workbench& bench = judge.bench;
  std::vector<Claim> ruledOut = bench.refusals();
  const auto callsIt = [&](const Expr& node) {
    return node.op == Op::Call && node.function->paragraph == addition.rationale.paragraph;
  };
  if (addition.mistake == Mistake::Guard)
    std::erase_if(ruledOut, [&](Claim each) { return !reaches(*each.formula, callsIt); });
  if (ruledOut.empty()) return false;
  const auto forbidden = forbiddenBy(judge.context, addition, bench.factory());
  return !forbidden.empty() && std::ranges::all_of(forbidden, [&](const Expr* scenario) {
    if (wasAnswered(judge, *scenario, false)) return true;
    std::vector<Claim> claims = ruledOut;
    claims.push_back({scenario});
    return bench
               .find(judge.context.principal().command, bench.original(), claims,
                     within(budgets::kCorrection))
               .verdict == Verdict::Unsat;
  });
}

/// Whether a "yes" shows that the state arises in which only the new guard would stop its action.
bool isNeeded(Judge& judge, const Hypothesis& guard) {
  const auto states = statesGuardedBy(judge.context, guard, judge.bench.factory());
  return !states.empty() && wasAnswered(judge, *states.front(), true);
}

}  // namespace

void weighAnswers(Judge& judge, std::deque<Hypothesis>& hypotheses) {
  const SearchContext& context = judge.context;
  if (context.answers.empty()) return;
  std::vector<Hypothesis*> order;
  for (Hypothesis& hypothesis : hypotheses) order.push_back(&hypothesis);
  std::ranges::stable_sort(order, std::greater{}, [&](const Hypothesis* each) {
    return context.input.signals.weigh(each->evidence);
  });
  const double ofAnything = judge.likelihoodOfAnswers(nullptr);
  const Allowance allowance(judge.bench, budgets::kQuestions);
  for (Hypothesis* hypothesis : order) {
    Evidence& evidence = hypothesis->evidence;
    if (!hypothesis->correction) {
      evidence.set(Feature::Answers,
                   allowance.spent() ? ofAnything : judge.likelihoodOfAnswers(hypothesis));
    } else if (!hypothesis->isRefuted && lacksConstraint(hypothesis->mistake) &&
               isAgreed(judge, *hypothesis)) {
      confirm(*hypothesis);
      // A mistake elsewhere could explain either answer, but not both.
      if (hypothesis->mistake == Mistake::Guard && isNeeded(judge, *hypothesis))
        evidence.set(Feature::Answers,
                     evidence[Feature::Answers] - std::log(tuning::kForbiddenElsewhere));
    }
  }
}

std::vector<const Command*> findContradiction(Workbench& bench,
                                              std::span<const std::size_t> answers) {
  std::vector<std::size_t> refusals(answers.begin(), answers.end());
  std::erase_if(refusals,
                [&](std::size_t each) { return bench.commands()[each]->expectsInstance(); });
  const auto callsNothing = [&](std::size_t answer) {
    return !reaches(*bench.commands()[answer]->formula, isOwnCall);
  };
  for (const std::size_t wanted : answers) {
    if (!bench.commands()[wanted]->expectsInstance() || refusals.empty()) continue;
    const auto isRuledOut = [&](std::span<const std::size_t> by) {
      std::vector claims{bench.original().goals[wanted]};
      for (const std::size_t refusal : by)
        claims.push_back(opposite(bench.original().goals[refusal]));
      return bench.solve(wanted, {}, claims, within(budgets::kGlance)).verdict == Verdict::Unsat;
    };
    // What the declarations or a predicate rule out by themselves may just be the mistake.
    std::vector<std::size_t> needed = refusals;
    if (!callsNothing(wanted)) std::erase_if(needed, callsNothing);
    if (!isRuledOut(needed) || isRuledOut({})) continue;
    for (std::size_t at = needed.size(); at-- > 0;) {
      std::vector<std::size_t> fewer = needed;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
      if (isRuledOut(fewer)) needed = std::move(fewer);
    }
    std::vector commands{bench.commands()[wanted]};
    for (const std::size_t refusal : needed) commands.push_back(bench.commands()[refusal]);
    return commands;
  }
  return {};
}

}  // namespace assay
