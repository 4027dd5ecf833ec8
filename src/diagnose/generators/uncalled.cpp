// A predicate constrains nothing until a fact calls it. Authors write their rules and actions as
// predicates, and then forget the fact that imposes the rules or makes every step an action.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/firing.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostRules = 12;

struct Rule {
  const Expr* formula = nullptr;
  std::vector<const Function*> called;
};

/// Whether a fact calls an action.
bool hasSteps(Judge& judge) {
  const auto isAction = [&](const Expr& node) {
    return judge.roles.actionOf(node.function) != nullptr;
  };
  return std::ranges::any_of(judge.bench.open(), [&](const Constraint* fact) {
    return reaches(*fact->formula, isAction);
  });
}

/// The ordering's function of that name over the sig; null if the sig is not ordered.
const Expr* orderingOf(Judge& judge, const Sig& sig, std::string_view name) {
  for (const Function* function : judge.model.functions) {
    if (!isBundled(*function) || function->name != name || !function->parameters.empty()) continue;
    const Expr* call = callOf(*function, judge.bench.factory());
    if (overlap(column(call->type, 0), sig.type)) return call;
  }
  return nullptr;
}

/// That the predicate holds for all its arguments. One that is about a state of a trace is an
/// initial condition, since an invariant would be asserted.
const Expr* ruleOf(Judge& judge, const Function& function) {
  ExprFactory& factory = judge.bench.factory();
  const Expr* call = callOf(function, factory);
  const Sig* state =
      function.parameters.empty() ? nullptr : judge.roles.stateSigOf(function.parameters[0]->type);
  if (const Expr* first = state != nullptr ? orderingOf(judge, *state, "first") : nullptr;
      first != nullptr && !hasSteps(judge))
    return substitute(*call, {{function.parameters[0], first}}, factory);
  return quantify(Op::ForAll, function.declarations, call, factory);
}

/// The predicates that nothing calls, not even another such.
std::vector<Rule> unusedRules(Judge& judge, const Site& site) {
  const Roles& roles = judge.roles;
  std::vector<Rule> rules;
  for (const Function* function : judge.model.functions) {
    if (isBundled(*function) || function->result || function->body->operands.empty() ||
        roles.isUsed(function) || roles.isCalledByFunction(function) || roles.actionOf(function) ||
        dispatches(*function->body) || function->parameters.size() > 1 ||
        !takesOnlyAtoms(*function) || !mayCall(judge.bench.sites(), site, *function))
      continue;
    rules.push_back({ruleOf(judge, *function), {function}});
  }
  return rules;
}

/// That every step is one of the actions; absent if a fact calls one already.
std::optional<Rule> transitionRule(Judge& judge, const Site& site) {
  const Roles& roles = judge.roles;
  ExprFactory& factory = judge.bench.factory();
  if (roles.actions().empty() || hasSteps(judge)) return std::nullopt;
  const Variable* before = roles.actions().front().before;
  const Sig* state = before != nullptr ? roles.stateSigOf(before->type) : nullptr;
  const Expr* successor = state != nullptr ? orderingOf(judge, *state, "next") : nullptr;
  if (before != nullptr && successor == nullptr) return std::nullopt;
  const Expr* now = before != nullptr ? factory.reference(*before) : nullptr;
  const Expr* next = before != nullptr ? factory.make(Op::Join, {now, successor}) : nullptr;

  Rule rule;
  std::vector<const Expr*> firings;
  for (const Action& action : roles.actions()) {
    const bool ofTheseStates = action.before == nullptr
                                   ? state == nullptr
                                   : roles.stateSigOf(action.before->type) == state;
    const bool stutters = isFrameCondition(*action.function->body) &&
                          relationsIn(*action.function->body).size() >= roles.mutables().size();
    if ((action.isPart && !stutters) || !ofTheseStates || !takesOnlyAtoms(*action.function) ||
        !mayCall(judge.bench.sites(), site, *action.function))
      continue;
    firings.push_back(firingOf(action, now, next, factory));
    rule.called.push_back(action.function);
  }
  if (firings.empty()) return std::nullopt;
  const Expr* step = chain(Op::Or, firings, factory);
  if (state == nullptr) {
    rule.formula = factory.make(Op::Always, {step});
    return rule;
  }
  const Expr* earlier =
      factory.make(Op::Difference, {factory.reference(*state), orderingOf(judge, *state, "last")});
  rule.formula = quantify(Op::ForAll, {{.variables = {before}, .bound = earlier}}, step, factory);
  return rule;
}

TreeEdit factOf(Judge& judge, const Paragraph& anchor, std::span<const Rule> rules) {
  std::vector<const Expr*> statements;
  for (const Rule& rule : rules) statements.push_back(rule.formula);
  return addFact(judge.bench.sites(), anchor, "", statements, judge.bench.factory());
}

/// Proposes as few of the rules as suffice, if all of them together do.
bool proposeFewest(Judge& judge, Hypothesis lack, std::vector<Rule> rules) {
  const Paragraph& anchor = *lack.rationale.paragraph;
  const auto suffice = [&](std::span<const Rule> some) {
    const Variant variant = judge.bench.vary(factOf(judge, anchor, some));
    return judge.judgeFailures(variant).stands();
  };
  if (rules.empty() || !suffice(rules)) return false;
  const Allowance allowance(judge.bench, budgets::kUncalled);
  for (std::size_t at = rules.size(); at-- > 0 && rules.size() > 1 && !allowance.spent();) {
    std::vector<Rule> fewer = rules;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(at));
    if (suffice(fewer)) rules = std::move(fewer);
  }
  for (const Rule& rule : rules)
    std::ranges::copy(rule.called, std::back_inserter(lack.rationale.predicates));
  lack.correction = factOf(judge, anchor, rules);
  return judge.propose(std::move(lack));
}

}  // namespace

void proposeCalls(Judge& judge) {
  Hypothesis lack = lackOfFact(judge, judge.context.topic);
  if (lack.rationale.paragraph == nullptr) return;
  lack.evidence = {};
  lack.evidence.set(Feature::Uncalled);
  lack.evidence.set(Feature::Cause);
  const NewFactSite place(*lack.rationale.paragraph, judge.bench.factory());
  std::vector<Rule> rules = unusedRules(judge, place.site());
  rules.resize(std::min(rules.size(), kMostRules));
  if (const std::optional<Rule> transitions = transitionRule(judge, place.site())) {
    if (proposeFewest(judge, lack, {*transitions}) || rules.empty()) return;
    rules.push_back(*transitions);
  }
  // A single rule is among the conditions that any missing fact is sought in.
  if (rules.size() > 1) proposeFewest(judge, std::move(lack), std::move(rules));
}

}  // namespace assay
