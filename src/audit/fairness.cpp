// Fairness should only say how a trace goes on, and never which states it may reach (Abadi and
// Lamport's machine closure). It does the second where it demands an action whose guard is false
// for good: the traces that get stuck there are then not made to progress, but left out, and with
// them the counterexamples. So for each demand, the state in which it is due and its action
// disabled is asked for twice, without fairness and with it.

#include <algorithm>
#include <set>
#include <vector>

#include "audit/inquiries.hpp"
#include "edit/formulas.hpp"
#include "lint/obligations.hpp"

namespace assay::audit {
namespace {

constexpr unsigned kDeepestGuard = 8;

/// What the formula needs of the present state: itself, with its effects taken for granted.
const Expr* guardOf(const Expr& formula, ExprFactory& factory, unsigned depth = 0) {
  if (!reaches(formula, [](const Expr& node) { return isTemporal(node.op); })) return &formula;
  Expr copy = formula;
  switch (formula.op) {
    case Op::Block:
    case Op::And:
    case Op::Or:
      for (const Expr*& operand : copy.operands) operand = guardOf(*operand, factory, depth);
      return factory.make(std::move(copy));
    case Op::ForSome:
    case Op::Let:
      return rewrapped(formula, formula.op, guardOf(formula.body(), factory, depth), factory);
    case Op::Call: {
      if (depth == kDeepestGuard) break;
      Function* guard = factory.function(*formula.function);
      guard->body = guardOf(*guard->body, factory, depth + 1);
      copy.function = guard;
      return factory.make(std::move(copy));
    }
    default: break;
  }
  return factory.make(Op::True);
}

/// What a premise such as `eventually always p` asks of the states in which it is met.
const Expr* stateOf(const Expr& premise, ExprFactory& factory) {
  if (premise.op == Op::Always || premise.op == Op::Eventually ||
      (premise.op == Op::Block && premise.operands.size() == 1))
    return stateOf(premise.body(), factory);
  const bool deniesTime = premise.op == Op::Not && isTemporal(premise.body().op);
  return deniesTime ? factory.make(Op::Not, {stateOf(premise.body(), factory)})
                    : guardOf(premise, factory);
}

struct Demand {
  const explain::Statement* statement = nullptr;
  const Expr* demanded = nullptr;
  /// That at some step it is due, and cannot be met there.
  const Expr* stuck = nullptr;
};

std::optional<Demand> demandOf(const explain::Statement& statement, ExprFactory& factory) {
  if (!statement.claim.holds) return std::nullopt;
  const std::vector<Obligation> obligations = obligationsOf(*statement.claim.formula, factory);
  if (obligations.size() != 1) return std::nullopt;
  const Obligation& whole = obligations.front();
  if (whole.conclusion->op != Op::Eventually ||
      std::ranges::count(whole.wrappers, Op::Always, &Expr::op) == 0)
    return std::nullopt;
  Obligation timeless;
  for (const Expr* wrapper : whole.wrappers) {
    if (wrapper->op == Op::Implies) {
      for (const Expr* premise : conjunctsOf(wrapper->operand(0)))
        timeless.wrappers.push_back(
            factory.make(Op::Implies, {stateOf(*premise, factory), premise}));
    } else if (!isTemporal(wrapper->op)) {
      timeless.wrappers.push_back(wrapper);
    }
  }
  const Expr& demanded = whole.conclusion->body();
  const Expr* disabled = factory.make(Op::Not, {guardOf(demanded, factory)});
  return Demand{&statement, &demanded,
                factory.make(Op::Eventually, {timeless.somewhere(disabled, factory)})};
}

/// The facts, and the premises that the whole assertion has.
std::vector<explain::Statement> assumedBy(const LintContext& context, const Command& check) {
  ExprFactory& factory = context.bench.factory();
  explain::StatementSplitter splitter(factory, /*namesWitnesses=*/false);
  for (const Obligation& first : obligationsOf(*check.formula, factory)) {
    for (const Expr* wrapper : first.wrappers) {
      if (wrapper->op == Op::Implies && wrapper->operand(0).freeVariables.empty())
        splitter.addGoal({wrapper->operands.front()});
      if (isTemporal(wrapper->op)) break;
    }
    break;
  }
  const std::span<const explain::Statement> facts = context.survey.facts();
  splitter.statements.insert(splitter.statements.end(), facts.begin(), facts.end());
  return std::move(splitter.statements);
}

void tryDemand(const LintContext& context, std::size_t command, const Demand& demand,
               const explain::Assumptions& unfair, Audit& audit) {
  Survey& survey = context.survey;
  const Span place = demand.statement->source->span;
  const Claim fair = demand.statement->claim;
  const auto answers = [&](const explain::Assumptions& claims, Answer wanted) {
    const Answer answer = survey.reasoner(command).solve(joined(unfair, claims));
    if (answer == Answer::OutOfBudget) audit.undecided.fairness.push_back(place);
    return answer == wanted;
  };
  if (!answers({fair, Claim{demand.stuck}}, Answer::Unsatisfiable) ||
      !answers({fair}, Answer::Satisfiable) || !answers({Claim{demand.stuck}}, Answer::Satisfiable))
    return;
  Exclusion& found = audit.exclusions.emplace_back(
      Exclusion{place, demand.demanded->span, context.results[command].command});
  if (const std::optional<Instance> instance = survey.reasoner(command).smallInstance())
    found.scenario =
        scenarioOf(sceneOf(context, *instance), context.roles, *found.command, *demand.stuck);
}

}  // namespace

void findExclusions(const LintContext& context, Audit& audit) {
  if (!context.model.hasVariableRelations) return;
  std::set<Span> asked;
  for (std::size_t command = 0; command < context.results.size(); ++command) {
    if (!passes(context.results[command])) continue;
    const std::vector<explain::Statement> assumed =
        assumedBy(context, *context.results[command].command);
    explain::Assumptions unfair = assumptionsOf(context.survey.declarations());
    std::vector<Demand> demands;
    for (const explain::Statement& statement : assumed) {
      if (const std::optional<Demand> demand = demandOf(statement, context.bench.factory())) {
        demands.push_back(*demand);
      } else {
        unfair.emplace_back(statement.claim);
      }
    }
    for (const Demand& demand : demands) {
      if (asked.insert(demand.statement->source->span).second)
        tryDemand(context, command, demand, unfair, audit);
    }
  }
}

}  // namespace assay::audit
