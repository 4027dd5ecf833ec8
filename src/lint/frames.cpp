// The form of an action shows what it may leave free. The solver then has to find a trace that the
// model allows only because of that: one which a frame condition in the action would rule out.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "instance/naming.hpp"
#include "lint/rules.hpp"
#include "query/scenario.hpp"
#include "query/valuations.hpp"
#include "roles/extent.hpp"
#include "roles/transitions.hpp"

namespace assay {
namespace {

/// What an action does not settle of one relation.
struct Gap {
  RelationId relation{};
  /// The statement that would close it.
  const Expr* frame = nullptr;
  /// Which tuples are free, to follow the relation's name; empty if all are.
  std::string which;
};

/// The parameter `p` of `p.r'`, `(p.r)'`, `p.r.t` or `t.r[p]`; null if the value has another form.
const Expr* ownerIn(const Expr& value, const Action& action) {
  if (value.op == Op::Prime) return ownerIn(value.body(), action);
  if (value.op != Op::Join) return nullptr;
  if (value.body().op == Op::VarRef && value.body().variable == action.after)
    return ownerIn(value.operand(0), action);
  const Expr& left = value.operand(0);
  const bool isOwn = left.op == Op::VarRef && left.variable != action.after &&
                     std::ranges::count(action.function->parameters, left.variable) > 0;
  const auto isState = [&](const Variable* each) { return each == action.after; };
  return isOwn && std::ranges::all_of(value.body().freeVariables, isState) ? &left : nullptr;
}

class GapFinder {
 public:
  GapFinder(const LintContext& context, const Action& action)
      : context_(context),
        roles_(context.roles),
        action_(action),
        factory_(context.bench.factory()) {}

  std::vector<Gap> gaps() {
    std::vector<Gap> found;
    for (const RelationId relation : unwrittenBy(roles_, action_, factory_)) {
      found.push_back({relation, factory_.make(Op::Equal, {after(relation), before(relation)})});
    }
    for (const auto& [relation, extent] : extentsOf(roles_, action_)) {
      if (extent.whole || timesWritten(relation) !=
                              extent.parts.size() + extent.others.size() + extent.otherwise.size())
        continue;
      std::optional<Gap> gap;
      if (extent.isPartial())
        gap =
            extent.others.empty() ? besideParts(relation, extent) : withinOthers(relation, extent);
      if (extent.parts.empty() && extent.others.empty()) gap = besideMember(relation, extent);
      if (gap) found.push_back(std::move(*gap));
    }
    return found;
  }

 private:
  const Expr* before(RelationId relation) {
    return roles_.valueBefore(action_, relation, factory_);
  }
  const Expr* after(RelationId relation) { return roles_.valueAfter(action_, relation, factory_); }

  /// The action's own statements that speak of it; more than its extent shows if it is on the right
  /// of an equation.
  [[nodiscard]] std::size_t timesWritten(RelationId relation) const {
    const std::vector<const Expr*> statements =
        conjunctsOf(innermostBlock(*action_.function->body));
    return static_cast<std::size_t>(std::ranges::count_if(statements, [&](const Expr* each) {
      return roles_.writtenBy(action_, *each).contains(relation);
    }));
  }

  [[nodiscard]] bool isOwn(const Expr& node) const {
    return action_.function->body->span.contains(node.span) &&
           std::ranges::all_of(node.freeVariables, [&](const Variable* each) {
             return std::ranges::count(action_.function->parameters, each) > 0;
           });
  }

  std::optional<Gap> besideParts(RelationId relation, const Extent& extent) {
    const Expr* now = before(relation);
    std::vector<const Expr*> owners;
    std::string names;
    for (const Expr* part : extent.parts) {
      const Expr* owner = ownerIn(*part, action_);
      if (owner == nullptr || now == nullptr || part->arity + 1 != now->arity) return std::nullopt;
      if (std::ranges::count(owners, owner->variable, &Expr::variable) > 0) continue;
      owners.push_back(owner);
      names += fmt::format("{}`{}`", names.empty() ? "" : " and ", owner->variable->name);
    }
    const Expr* frame = frameBeside(context_.model, *after(relation), *now, owners,
                                    action_.function->parameters, factory_);
    return frame == nullptr ? std::nullopt
                            : std::optional(Gap{relation, frame, " for every atom but " + names});
  }

  std::optional<Gap> withinOthers(RelationId relation, const Extent& extent) {
    const Expr& excepted = extent.others.front()->declarations.front().bound->body();
    const Expr* now = before(relation);
    if (extent.others.size() > 1 || excepted.op != Op::VarRef || !isOwn(excepted) ||
        now == nullptr || now->arity < 2 || !overlap(excepted.type, column(now->type, 0)))
      return std::nullopt;
    return Gap{relation, frameAt(excepted, *after(relation), *now, factory_),
               fmt::format(" for `{}`", excepted.variable->name)};
  }

  /// `x in r'`, where `r' = r + x` was meant.
  std::optional<Gap> besideMember(RelationId relation, const Extent& extent) {
    const Expr& statement = *extent.otherwise.front();
    if (extent.otherwise.size() > 1 || statement.op != Op::In || before(relation) == nullptr)
      return std::nullopt;
    const Expr& member = statement.operand(0);
    if (!isOwn(member) || !relationsIn(member).empty() ||
        !sameText(statement.body(), *after(relation)))
      return std::nullopt;
    const Expr* changed =
        factory_.make(statement.negated ? Op::Difference : Op::Union, {before(relation), &member});
    return Gap{relation, factory_.make(Op::Equal, {after(relation), changed}),
               " beyond " + quotedAt(context_.model, member.span)};
  }

  const LintContext& context_;
  const Roles& roles_;
  const Action& action_;
  ExprFactory& factory_;
};

/// Whether the statement holds of every state, and is no matter of fairness.
bool isLasting(const LintContext& context, const Expr& statement) {
  const auto has = [&](Op op) {
    return reaches(statement, [op](const Expr& node) { return node.op == op; });
  };
  if (context.model.hasVariableRelations) return has(Op::Always) && !has(Op::Eventually);
  return reaches(statement, [&](const Expr& node) {
    return node.op == Op::SigRef && context.roles.stateSigOf(node.type);
  });
}

/// Adds the relations of the lasting statements in `node`, other than those of the transition's own
/// choice.
void addLasting(const LintContext& context, const Transition* transition, const Expr& node,
                bool lasts, RelationSet& relations) {
  const Expr* choice = transition != nullptr ? transition->choice : nullptr;
  if (&node == choice) return;
  const bool descends =
      node.op == Op::Block || reaches(node, [&](const Expr& each) { return &each == choice; });
  if (!descends) {
    if (node.isFormula() && (lasts || isLasting(context, node))) relations.merge(relationsIn(node));
    return;
  }
  lasts = lasts || (transition != nullptr && &node == transition->statement);
  for (const Expr* operand : node.operands)
    addLasting(context, transition, *operand, lasts, relations);
  if (node.op == Op::Call) addLasting(context, transition, *node.function->body, lasts, relations);
}

/// The relations that are derived, or that some other statement has a say in at every step.
RelationSet settledElsewhere(const LintContext& context, const Transition* transition) {
  RelationSet settled;
  for (const Constraint& constraint : context.model.constraints) {
    if (isFact(constraint)) addLasting(context, transition, *constraint.formula, false, settled);
  }
  if (transition != nullptr) addLasting(context, transition, *transition->context, false, settled);
  for (const Sig* sig : context.model.sigs) {
    if (sig->equalsSupersets || (sig->isAbstract && !sig->children.empty()))
      settled.insert(sig->id);
  }
  // A field that names one state points at it, and has no value in each.
  for (const Field* field : context.model.fields) {
    const bool names = !field->isVariable && field->arity == 2 &&
                       field->declaration.multiplicity != Multiplicity::Set;
    if (names && context.roles.stateSigOf(field->declaration.bound->type) != nullptr)
      settled.insert(field->id);
  }
  return settled;
}

/// Whether commands use the action as an operation of its own: no fact or predicate adds to it, and
/// it updates something.
bool standsAlone(const LintContext& context, const Action& action) {
  const auto calls = [&](const Constraint& fact) {
    return reaches(*fact.formula,
                   [&](const Expr& node) { return node.function == action.function; });
  };
  const auto updates = [](const Expr* statement) {
    const Op op =
        statement->op == Op::Equal && !statement->negated ? statement->body().op : Op::True;
    return op == Op::Union || op == Op::Difference || op == Op::Override;
  };
  return context.roles.isUsed(action.function) &&
         !context.roles.isCalledByFunction(action.function) &&
         std::ranges::none_of(context.model.constraints, calls) &&
         std::ranges::any_of(conjunctsOf(innermostBlock(*action.function->body)), updates);
}

/// "`lend[Book$0]` can add Book$1 to it", from a firing in the sample that breaks the frame.
std::string exampleOf(const LintContext& context, const Expr& root, const Action& action,
                      const Gap& gap, Sample& sample) {
  Workbench& bench = context.bench;
  ExprFactory& factory = bench.factory();
  const AtomNames names(context.model, sample.instance);
  const Expr& block = innermostBlock(*action.function->body);
  for (Valuation& firing : valuationsWithin(bench, sample, block, root)) {
    if (bench.holds(sample, *gap.frame, firing.bindings, firing.step) != false) continue;
    std::vector<std::string> arguments;
    for (const Binding& binding : firing.bindings) {
      if (std::ranges::count(action.function->parameters, binding.variable) > 0)
        arguments.push_back(names.brief(binding.value));
    }
    const std::string call =
        action.function->name +
        (arguments.empty() ? "" : fmt::format("[{}]", fmt::join(arguments, ", ")));
    const Expr* before = context.roles.valueBefore(action, gap.relation, factory);
    const Expr* after = context.roles.valueAfter(action, gap.relation, factory);
    const auto told = [&](const Expr* value) {
      const auto tuples = bench.valueOf(sample, *value, firing.bindings, firing.step);
      return !tuples || tuples->empty() ? "{}" : names.brief(*tuples);
    };
    return fmt::format("`{}` can take it from {} to {}; ", call, told(before), told(after));
  }
  return "";
}

/// The closed formula that an instance satisfies if the action fires in it without the frame, and
/// could not with it.
Claim escapeFrom(const LintContext& context, const Transition* transition, const Action& action,
                 const Expr& frame) {
  ExprFactory& factory = context.bench.factory();
  const Expr* block = &innermostBlock(*action.function->body);
  if (transition != nullptr) {
    const Replacement framed{block, factory.make(Op::And, {block, &frame})};
    return {context.rewritten(*transition->statement, {&framed, 1}), false};
  }
  const Replacement loose{block, factory.make(Op::And, {block, factory.make(Op::Not, {&frame})})};
  return {forSomeArguments(context.bench, *action.function,
                           context.rewritten(*action.function->body, {&loose, 1}))};
}

/// `transition` is null for an action that is only run or checked by itself.
void warnOfAction(const LintContext& context, const Transition* transition, const Action& action,
                  Warnings& warnings) {
  std::vector<Gap> gaps = GapFinder(context, action).gaps();
  if (gaps.empty()) return;
  Workbench& bench = context.bench;
  const RelationSet settled = settledElsewhere(context, transition);
  const Site* block = bench.sites().find(&innermostBlock(*action.function->body));
  if (block == nullptr) return;
  std::vector<const Expr*> frames;
  std::vector<std::string> names;
  std::string example;
  for (const Gap& gap : gaps) {
    if (settled.contains(gap.relation)) continue;
    const Claim escape = escapeFrom(context, transition, action, *gap.frame);
    if (escape.formula == nullptr) return;
    std::vector<Claim> claims{escape};
    if (transition != nullptr && !transition->isFact) claims.push_back({transition->context});
    Sample* sample = context.findExample(0, claims);
    if (sample == nullptr) continue;
    if (frames.empty())
      example = exampleOf(context, transition != nullptr ? *transition->statement : *escape.formula,
                          action, gap, *sample);
    frames.push_back(gap.frame);
    names.push_back(fmt::format("`{}`{}", relationName(context.model, gap.relation), gap.which));
  }
  if (frames.empty()) return;
  const std::string& name = action.function->name;
  Diagnostic& added = warnings.emplace_back(warning(
      Code::UnconstrainedVariable, action.function->paragraph->nameSpan,
      fmt::format("`{}` leaves free the next value of {}", name, fmt::join(names, ", and of ")),
      example +
          "what an action does not constrain can change at will, so say that it stays as it is"));
  Fix text =
      addStatements(bench.sites(), *block, block->node->operands.size(), frames, bench.factory())
          .text;
  added.cure = {std::move(text.description), std::move(text.edits)};
}

}  // namespace

void warnOfFreeRelations(const LintContext& context, Warnings& warnings) {
  std::set<const Action*> seen;
  for (const Transition& transition : transitionsOf(context.model, context.roles)) {
    for (const Expr* way : transition.ways) {
      const Action* action = soleActionOf(context.roles, *way);
      if (action != nullptr && !action->isPart && seen.insert(action).second)
        warnOfAction(context, &transition, *action, warnings);
    }
  }
  for (const Action& action : context.roles.actions()) {
    if (!seen.contains(&action) && standsAlone(context, action))
      warnOfAction(context, nullptr, action, warnings);
  }
}

}  // namespace assay
