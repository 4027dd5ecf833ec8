// What an action says nothing of may change at will. The cure is nearly always that it stays as it
// is, wholly or for the atoms other than a parameter, and otherwise that a parameter joins or
// leaves it.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "roles/extent.hpp"

namespace assay {
namespace {

// Costs, in which a name is about 1. A frame condition is one thought, however long its text.
constexpr double kWholeFrame = 2.4;
constexpr double kPartialFrame = 3;
constexpr double kUpdate = 4;

class UpdateBuilder {
 public:
  UpdateBuilder(Judge& judge, const InsertionPoint& point)
      : judge_(judge), point_(point), action_(*point.action), factory_(judge.bench.factory()) {
    for (const Variable* variable : point.site->variables) {
      if (variable->arity == 1 && variable != action_.before && variable != action_.after) {
        parameters_.push_back(factory_.reference(*variable));
      }
    }
  }

  std::vector<synthesis::Component> build() {
    const Roles& roles = judge_.roles;
    std::vector<const Expr*> unwritten;
    for (const RelationId relation : roles.mutables()) {
      const Expr* before = roles.valueBefore(action_, relation, factory_);
      if (before == nullptr) continue;
      const Expr* after = roles.valueAfter(action_, relation, factory_);
      const Expr* frame = factory_.make(Op::Equal, {after, before});
      add(frame, kWholeFrame);
      if (!action_.written.contains(relation)) unwritten.push_back(frame);
      addUpdates(after, before);
      if (before->arity > 1) addPointwise(after, before);
    }
    if (unwritten.size() > 1) add(factory_.make(Op::Block, unwritten), kPartialFrame);
    return std::move(words_);
  }

 private:
  void add(const Expr* formula, double cost) { words_.push_back({formula, cost, false, true}); }

  /// The parameters, and the pairs of them, that could be a tuple of the relation.
  std::vector<const Expr*> tuplesFor(const Expr& relation) {
    std::vector<const Expr*> tuples;
    for (const Expr* first : parameters_) {
      if (relation.arity == 1) tuples.push_back(first);
      for (const Expr* second : parameters_) {
        if (relation.arity == 2 && second != first)
          tuples.push_back(factory_.make(Op::Product, {first, second}));
      }
    }
    std::erase_if(tuples, [&](const Expr* tuple) { return !overlap(tuple->type, relation.type); });
    return tuples;
  }

  void addUpdates(const Expr* after, const Expr* before) {
    add(factory_.make(Op::No, {after}), kUpdate + 1);
    for (const Expr* tuple : tuplesFor(*before)) {
      for (const Op op : {Op::Union, Op::Difference, Op::Override}) {
        const bool assigns = op == Op::Override && before->arity == 1;
        add(factory_.make(Op::Equal, {after, assigns ? tuple : factory_.make(op, {before, tuple})}),
            kUpdate);
      }
    }
  }

  void addPointwise(const Expr* after, const Expr* before) {
    const Type owners = column(before->type, 0);
    if (owners.products.size() != 1) return;
    const Sig& owner = *owners.products.front().front();
    const Expr* everyone = factory_.reference(owner);
    if (owner.multiplicity == Multiplicity::One) {
      return addUpdates(joinOf(everyone, after, factory_), joinOf(everyone, before, factory_));
    }
    const auto addFrameBeside = [&](std::span<const Expr* const> excepted) {
      add(frameBeside(judge_.model, *after, *before, excepted, point_.site->variables, factory_),
          kPartialFrame);
    };
    std::vector<const Expr*> touched;
    for (const Expr* parameter : parameters_) {
      if (!overlap(parameter->type, owners)) continue;
      touched.push_back(parameter);
      addFrameBeside({&parameter, 1});
      add(frameAt(*parameter, *after, *before, factory_), kPartialFrame);
      addUpdates(joinOf(parameter, after, factory_), joinOf(parameter, before, factory_));
    }
    if (touched.size() > 1) addFrameBeside(touched);
  }

  Judge& judge_;
  const InsertionPoint& point_;
  const Action& action_;
  ExprFactory& factory_;
  std::vector<const Expr*> parameters_;
  std::vector<synthesis::Component> words_;
};

/// Absent unless several actions say nothing of the relation.
std::optional<Hypothesis> lackOfFrames(Judge& judge, RelationId relation) {
  ExprFactory& factory = judge.bench.factory();
  const Sites& sites = judge.bench.sites();
  Hypothesis lack{.mistake = Mistake::Frame, .rationale = {.relations = {relation}}};
  TreeEdit all;
  for (const Action& action : judge.roles.actions()) {
    const Function& function = *action.function;
    const Site* block = sites.find(&innermostBlock(*function.body));
    const Expr* before = judge.roles.valueBefore(action, relation, factory);
    if (action.isPart || block == nullptr || before == nullptr ||
        judge.context.candidateAt(function.body->span) == nullptr ||
        !unwrittenBy(judge.roles, action, factory).contains(relation))
      continue;
    const Expr* frame =
        factory.make(Op::Equal, {judge.roles.valueAfter(action, relation, factory), before});
    TreeEdit own = addStatements(sites, *block, block->node->operands.size(), {&frame, 1}, factory);
    const std::optional<Fix> text = all.mutations.empty() ? own.text : combined(all.text, own.text);
    if (!text) return std::nullopt;
    if (all.mutations.empty())
      std::tie(lack.span, lack.rationale.paragraph) =
          std::pair(function.paragraph->span, function.paragraph);
    all.text = *text;
    all.mutations.push_back(own.mutations.front());
  }
  if (all.mutations.size() < 2) return std::nullopt;
  lack.correction = std::move(all);
  for (const Feature feature :
       {Feature::Frame, Feature::Unwritten, Feature::Cause, Feature::Copies})
    lack.evidence.set(feature);
  lack.evidence.set(Feature::Length, kWholeFrame);
  return lack;
}

}  // namespace

void proposeFrames(Judge& judge) {
  const SearchContext& context = judge.context;
  for (const RelationId relation : judge.roles.mutables()) {
    if (!context.topic.contains(relation) && !context.principal().differing.contains(relation))
      continue;
    if (std::optional<Hypothesis> lack = lackOfFrames(judge, relation))
      judge.propose(std::move(*lack));
  }
}

std::vector<synthesis::Component> updatesFor(Judge& judge, const InsertionPoint& point) {
  return UpdateBuilder(judge, point).build();
}

}  // namespace assay
