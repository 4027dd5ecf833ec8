// A liveness check fails on a loop that forever passes over an action which could fire. The cure is
// the least fairness that works: weak before strong, and for as few actions as will do.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"

namespace assay {
namespace {

enum class Strength : std::uint8_t { None, Weak, Strong };

constexpr unsigned kDeepestGuard = 4;

/// The part of an action that speaks of the state before: when it is enabled. Null for always.
const Expr* guardOf(const Expr& formula, ExprFactory& factory, unsigned depth = 0) {
  std::vector<const Expr*> guards;
  for (const Expr* statement : conjunctsOf(formula)) {
    const Expr* guard = looksAhead(*statement) ? nullptr : statement;
    if (guard == nullptr && statement->op == Op::Call && depth < kDeepestGuard) {
      Substitution arguments;
      for (std::size_t at = 0; at < statement->operands.size(); ++at) {
        arguments[statement->function->parameters[at]] = statement->operands[at];
      }
      guard = guardOf(*statement->function->body, factory, depth + 1);
      if (guard != nullptr) guard = substitute(*guard, arguments, factory);
    } else if (guard == nullptr && statement->op == Op::Let) {
      guard = guardOf(statement->body(), factory, depth);
      if (guard != nullptr)
        guard = substitute(*guard, {{statement->variable, &statement->operand(0)}}, factory);
    } else if (guard == nullptr && statement->op == Op::ForSome) {
      guard = guardOf(statement->body(), factory, depth);
      guard = guard != nullptr ? quantify(Op::ForSome, statement->declarations, guard, factory)
                               : factory.make(Op::Some, {statement->declarations.front().bound});
    }
    if (guard != nullptr) guards.push_back(guard);
  }
  return guards.empty() ? nullptr : chain(Op::And, guards, factory);
}

const Expr* fairnessFor(const Function& action, Strength strength, ExprFactory& factory) {
  const auto twice = [&](Op outer, Op inner, const Expr* formula) {
    return factory.make(outer, {factory.make(inner, {formula})});
  };
  const Expr* fair = twice(Op::Always, Op::Eventually, callOf(action, factory));
  if (const Expr* guard = guardOf(*action.body, factory)) {
    fair = factory.make(Op::Implies,
                        {strength == Strength::Weak ? twice(Op::Eventually, Op::Always, guard)
                                                    : twice(Op::Always, Op::Eventually, guard),
                         fair});
  }
  return quantify(Op::ForAll, action.declarations, fair, factory);
}

bool isLiveness(const Expr& formula) {
  return reaches(
      formula, [](const Expr& node) { return node.op == Op::Eventually || node.op == Op::Until; });
}

class FairnessSearch {
 public:
  explicit FairnessSearch(Judge& judge)
      : judge_(judge),
        factory_(judge.bench.factory()),
        allowance_(judge.bench, budgets::kFairness) {
    for (const Action& action : judge.roles.actions()) {
      const Function& function = *action.function;
      if (action.isPart || isFrameCondition(*function.body) ||
          judge.context.candidateAt(function.body->span) == nullptr ||
          !std::ranges::all_of(function.declarations, isFirstOrder)) {
        continue;
      }
      actions_.push_back(&function);
      formulas_.push_back({nullptr, fairnessFor(function, Strength::Weak, factory_),
                           fairnessFor(function, Strength::Strong, factory_)});
    }
    // It goes beside the fairness that there is, or else after the fact that allows the steps.
    for (const Candidate& candidate : judge.context.candidates) {
      const SourcePlace& place = *candidate.place;
      if (place.parent != nullptr || place.node().op != Op::Block ||
          place.polarity != Polarity::Positive || !looksAhead(place.node())) {
        continue;
      }
      const bool isTrace =
          reaches(place.node(), [](const Expr& node) { return node.op == Op::Or; });
      if (isLiveness(place.node()) && (block_ == nullptr || !isTrace) &&
          place.node().freeVariables.empty()) {
        block_ = judge.bench.sites().find(&place.node());
      }
      if (place.paragraph->kind == ParagraphKind::Fact) home_ = place.paragraph;
    }
    if (block_ != nullptr) home_ = block_->paragraph;
  }

  void run() {
    if (actions_.empty() || home_ == nullptr) return;
    for (const Strength strength : {Strength::Weak, Strength::Strong}) {
      bool found = false;
      for (std::size_t at = 0; at < actions_.size(); ++at) {
        Choice alone(actions_.size());
        alone[at] = strength;
        found = (passes(alone) && propose(alone)) || found;
      }
      if (found) return;
    }
    for (const Strength strength : {Strength::Weak, Strength::Strong}) {
      Choice choice(actions_.size(), strength);
      if (passes(choice) && propose(minimized(std::move(choice)))) return;
    }
  }

 private:
  using Choice = std::vector<Strength>;

  [[nodiscard]] std::vector<const Expr*> statementsOf(const Choice& choice) const {
    std::vector<const Expr*> statements;
    for (std::size_t at = 0; at < choice.size(); ++at) {
      if (choice[at] != Strength::None)
        statements.push_back(formulas_[at][static_cast<std::size_t>(choice[at])]);
    }
    return statements;
  }

  bool passes(const Choice& choice) {
    if (allowance_.spent()) return false;
    return judge_.judgeFailures(judge_.bench.vary({.facts = statementsOf(choice)})).stands();
  }

  Choice minimized(Choice choice) {
    for (const Strength weaker : {Strength::None, Strength::Weak}) {
      for (Strength& strength : choice) {
        if (strength == Strength::None || strength == weaker) continue;
        const Strength before = std::exchange(strength, weaker);
        if (!passes(choice)) strength = before;
      }
    }
    return choice;
  }

  bool propose(const Choice& choice) {
    const std::vector<const Expr*> statements = statementsOf(choice);
    const Sites& sites = judge_.bench.sites();
    const bool nameIsFree =
        std::ranges::count(judge_.model.paragraphs, "Fairness", &Paragraph::name) == 0;
    Hypothesis hypothesis{
        .mistake = Mistake::Fairness,
        .span = home_->span,
        .rationale = {.paragraph = home_},
        .correction =
            block_ != nullptr
                ? addStatements(sites, *block_, block_->node->operands.size(), statements, factory_)
                : addFact(sites, *home_, nameIsFree ? "Fairness" : "", statements, factory_)};
    for (std::size_t at = 0; at < choice.size(); ++at) {
      if (choice[at] != Strength::None) hypothesis.rationale.predicates.push_back(actions_[at]);
    }
    Evidence& evidence = hypothesis.evidence;
    evidence.set(Feature::Fairness);
    evidence.set(Feature::Cause);
    evidence.set(Feature::Length, static_cast<double>(statements.size()));
    return judge_.propose(std::move(hypothesis));
  }

  Judge& judge_;
  ExprFactory& factory_;
  Allowance allowance_;
  std::vector<const Function*> actions_;
  /// For each action, by `Strength`.
  std::vector<std::array<const Expr*, 3>> formulas_;
  const Site* block_ = nullptr;
  const Paragraph* home_ = nullptr;
};

}  // namespace

void proposeFairness(Judge& judge) {
  if (judge.model.hasVariableRelations &&
      isLiveness(*judge.context.principal().result.command->formula)) {
    FairnessSearch(judge).run();
  }
}

}  // namespace assay
