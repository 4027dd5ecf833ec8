#include "diagnose/ask/answers.hpp"

#include <algorithm>

#include "diagnose/ask/scenarios.hpp"

namespace assay {

void weighAnswers(Judge& judge, std::deque<Hypothesis>& hypotheses) {
  const SearchContext& context = judge.context;
  if (context.answers.empty()) return;
  std::vector<Hypothesis*> order;
  for (Hypothesis& hypothesis : hypotheses) order.push_back(&hypothesis);
  std::ranges::stable_sort(order, std::greater{}, [&](const Hypothesis* each) {
    return context.input.signals.weigh(each->evidence);
  });
  const std::vector<Claim> ruledOut = judge.bench.refusals();
  const double ofAnything = judge.likelihoodOfAnswers(nullptr);
  const Allowance allowance(judge.bench, budgets::kQuestions);
  for (Hypothesis* hypothesis : order) {
    if (!hypothesis->correction) {
      hypothesis->evidence.set(
          Feature::Answers, allowance.spent() ? ofAnything : judge.likelihoodOfAnswers(hypothesis));
    } else if (!hypothesis->isRefuted && kindOf(hypothesis->mistake) == SuspectKind::Missing &&
               !ruledOut.empty()) {
      const auto isAgreed = [&](const Expr* scenario) {
        std::vector<Claim> claims = ruledOut;
        claims.push_back({scenario});
        return judge.bench
                   .find(context.principal().command, judge.bench.original(), claims,
                         within(budgets::kCorrection))
                   .verdict == Verdict::Unsat;
      };
      const auto forbidden = forbiddenBy(context, *hypothesis, judge.bench.factory());
      if (!forbidden.empty() && std::ranges::all_of(forbidden, isAgreed)) confirm(*hypothesis);
    }
  }
}

std::vector<const Command*> findContradiction(Workbench& bench,
                                              std::span<const std::size_t> answers) {
  std::vector<std::size_t> refusals(answers.begin(), answers.end());
  std::erase_if(refusals,
                [&](std::size_t each) { return bench.commands()[each]->expectsInstance(); });
  const auto callsNothing = [&](std::size_t answer) {
    return !reaches(*bench.commands()[answer]->formula, [](const Expr& node) {
      return node.op == Op::Call && !isBundled(*node.function);
    });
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
