// A "no" to something that the model allows is a rule that the author has agreed to. It can be as
// long as the question was, so it reaches corrections that no enumeration would.

#include <algorithm>

#include "diagnose/generators/addition.hpp"

namespace assay {
namespace {

/// As for a short formula, since it is no guess.
constexpr double kCostOfAnswer = 3.5;

/// That the scenario does not happen, as one would write it.
const Expr* banOf(std::span<const Expr* const> parts, ExprFactory& factory) {
  const Expr& last = *parts.back();
  const Expr* ban = negationOf(last, factory);
  if (last.op == Op::ForSome) {
    ban =
        quantify(Op::ForAll, last.declarations, banOf(conjunctsOf(last.body()), factory), factory);
  } else if (last.op == Op::Eventually) {
    ban = factory.make(Op::Always, {banOf(conjunctsOf(last.body()), factory)});
  }
  if (parts.size() == 1) return ban;
  return factory.make(Op::Implies, {chain(Op::And, parts.first(parts.size() - 1), factory), ban});
}

/// Null unless the scenario is a call of the predicate on variables, and something else about
/// those.
const Expr* banWithin(const Function& predicate, std::vector<const Expr*> parts,
                      ExprFactory& factory) {
  while (parts.size() == 1 &&
         (parts.front()->op == Op::Eventually || parts.front()->op == Op::ForSome))
    parts = conjunctsOf(parts.front()->body());
  if (parts.size() < 2 || parts.front()->function != &predicate) return nullptr;
  Substitution parameters;
  for (std::size_t at = 0; at < predicate.parameters.size(); ++at) {
    const Expr& argument = parts.front()->operand(at);
    if (argument.op != Op::VarRef ||
        !parameters.emplace(argument.variable, factory.reference(*predicate.parameters[at])).second)
      return nullptr;
  }
  const Expr* ban = banOf(std::span(parts).subspan(1), factory);
  const auto isArgument = [&](const Variable* each) { return parameters.contains(each); };
  // An action speaks of two states only.
  const auto isMisplaced = [&](const Expr& node) {
    return node.function == &predicate ||
           (isTemporal(node.op) && node.op != Op::Prime && looksAhead(*predicate.body));
  };
  if (!std::ranges::all_of(ban->freeVariables, isArgument) || reaches(*ban, isMisplaced))
    return nullptr;
  return substitute(*ban, parameters, factory);
}

}  // namespace

std::vector<const Expr*> rulesFromAnswers(Judge& judge, const Function* predicate) {
  ExprFactory& factory = judge.bench.factory();
  const Expr& assertion = *judge.context.principal().result.command->formula;
  std::vector<const Expr*> bans;
  for (const std::size_t answer : judge.context.answers) {
    const CommandResult& result = judge.context.input.results[answer];
    const std::vector<const Expr*> parts = conjunctsOf(*result.command->formula);
    if (!result.failed() || !result.instance || result.command->kind != CommandKind::Run ||
        parts.empty())
      continue;
    const Expr* ban =
        predicate != nullptr ? banWithin(*predicate, parts, factory) : banOf(parts, factory);
    if (ban == nullptr) continue;
    // The assertion as a fact would only hide the mistake.
    if (predicate == nullptr && entails(judge.bench, answer, *ban, assertion) &&
        entails(judge.bench, answer, assertion, *ban))
      continue;
    // What is asked through a call is a test of that predicate.
    const auto isTested = [&](const Function* each) {
      return !isBundled(*each) && banWithin(*each, parts, factory) != nullptr;
    };
    if (predicate != nullptr || std::ranges::none_of(judge.model.functions, isTested))
      bans.push_back(ban);
  }
  return bans;
}

void addAgreedRules(std::span<const Expr* const> rules, synthesis::Vocabulary& vocabulary,
                    ExprFactory& factory) {
  for (const Expr* rule : rules) vocabulary.formulas.push_back({rule, kCostOfAnswer});
  if (rules.size() < 2) return;
  vocabulary.formulas.push_back(
      {factory.make(Op::Block, {rules.begin(), rules.end()}), kCostOfAnswer + 1});
}

}  // namespace assay
