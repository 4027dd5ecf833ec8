// The choice among the actions may lack one: an action that was written and never listed, or a step
// that changes nothing. A trace is infinite, or as long as its ordered sig, so without the latter a
// system that can finish has no trace that does.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/firing.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "edit/printer.hpp"
#include "edit/vocabulary.hpp"

namespace assay {
namespace {

/// The whole choice among actions that the call is one way of.
const SourcePlace& choiceAround(const SourcePlace& call, std::span<const Expr* const> states) {
  const SourcePlace* choice = &call;
  for (const SourcePlace* outer = call.parent; outer != nullptr && outer->parent != nullptr;
       outer = outer->parent) {
    const Expr& node = outer->node();
    const bool bindsState = std::ranges::any_of(states, [&](const Expr* state) {
      return std::ranges::any_of(state->freeVariables,
                                 [&](const Variable* each) { return !mentions(node, each); });
    });
    if (node.op == Op::Block && node.operands.size() == 1) continue;
    if ((node.op != Op::Or && node.op != Op::ForSome && node.op != Op::ForOne) || bindsState) break;
    choice = outer;
  }
  return *choice;
}

/// A predicate with the action's two states as its parameters, in which nothing changes.
const Function* stutterLike(Judge& judge, const Action& action) {
  ExprFactory& factory = judge.bench.factory();
  const Roles& roles = judge.roles;
  std::vector<const Expr*> frames;
  for (const RelationId relation : roles.mutables()) {
    if (const Expr* before = roles.valueBefore(action, relation, factory)) {
      frames.push_back(
          factory.make(Op::Equal, {roles.valueAfter(action, relation, factory), before}));
    }
  }
  Function stutter{.name = "stutter", .body = factory.make(Op::Block, std::move(frames))};
  while (std::ranges::count(judge.model.paragraphs, stutter.name, &Paragraph::name) > 0)
    stutter.name += '_';
  if (action.before != nullptr) stutter.parameters = {action.before, action.after};
  return factory.function(std::move(stutter));
}

TextEdit declarationOf(Judge& judge, const Function& stutter, const Action& last) {
  const Sites& sites = judge.bench.sites();
  const NewFactSite place(*last.function->paragraph, judge.bench.factory());
  std::vector<std::string> lines;
  for (const Expr* frame : stutter.body->operands)
    lines.push_back(printStatement(sites, place.site(), *frame));
  std::string heading = "pred " + stutter.name;
  if (!stutter.parameters.empty()) {
    heading += "[" + stutter.parameters[0]->name + ", " + stutter.parameters[1]->name + ": " +
               judge.roles.stateSigOf(stutter.parameters[0]->type)->name + "]";
  }
  return insertParagraph(*judge.model.sources, *last.function->paragraph, heading, lines);
}

/// The arguments of the call that are the two states; absent if they are not both among them.
std::optional<std::vector<const Expr*>> statesIn(const Expr& call, const Action& action) {
  std::vector<const Expr*> states;
  for (std::size_t at = 0; at < call.operands.size(); ++at) {
    const Variable* parameter = action.function->parameters[at];
    if (parameter == action.before || parameter == action.after)
      states.push_back(call.operands[at]);
  }
  return states.size() == (action.before != nullptr ? 2 : 0) ? std::optional(states) : std::nullopt;
}

/// Where a fact chooses among the actions.
struct Choice {
  const Candidate* candidate = nullptr;
  /// One of them, and the states that it is called with.
  const Action* action = nullptr;
  std::vector<const Expr*> states;
};

std::optional<Choice> findChoice(const Judge& judge) {
  for (const Candidate& step : judge.context.candidates) {
    const Action* action = judge.roles.actionOf(step.place->node().function);
    if (!step.place->inFacts || action == nullptr || action->isPart) continue;
    const auto states = statesIn(step.place->node(), *action);
    const Candidate* whole =
        states ? judge.context.candidateAt(choiceAround(*step.place, *states).span) : nullptr;
    return whole != nullptr ? std::optional(Choice{whole, action, *states}) : std::nullopt;
  }
  return std::nullopt;
}

/// Written as `way or a or b`, which needs no parentheses.
const Expr* prepended(const Expr* way, const Expr& ways, ExprFactory& factory) {
  if (ways.op != Op::Or) return factory.make(Op::Or, {way, &ways});
  Expr copy = ways;
  copy.operands[0] = prepended(way, ways.operand(0), factory);
  return factory.make(std::move(copy));
}

Hypothesis lackOfStep(Judge& judge, const Choice& choice, const Function& called, const Expr* way) {
  const Expr& ways = choice.candidate->place->node();
  const Mutation mutation{judge.bench.sites().find(&ways),
                          MutationKind::Extension,
                          0,
                          {{&ways, prepended(way, ways, judge.bench.factory())}}};
  Fix text = fixOf(judge.bench.sites(), {&mutation, 1});
  text.description = "allow a step `" + called.name + "`";
  text.hint = "allow another kind of step";
  Hypothesis lack = blame(judge, *choice.candidate);
  lack.mistake = Mistake::Step;
  lack.span = ways.span;
  lack.rationale.predicates = {&called};
  lack.evidence = {};
  lack.evidence.set(Feature::Step);
  lack.evidence.set(Feature::Cause);
  lack.correction = TreeEdit{.mutations = {mutation}, .text = std::move(text)};
  return lack;
}

bool isStutter(const Action& action) {
  return !action.isPart && isFrameCondition(*action.function->body);
}

void proposeStutter(Judge& judge, const Choice& choice) {
  const std::vector<Action>& actions = judge.roles.actions();
  const auto written = std::ranges::find_if(actions, isStutter);
  if (written != actions.end() && judge.roles.isUsed(written->function)) return;
  const bool reuses =
      written != actions.end() && written->function->parameters.size() == choice.states.size();
  const Function* stutter = reuses ? written->function : stutterLike(judge, *choice.action);
  Hypothesis lack = lackOfStep(
      judge, choice, *stutter,
      judge.bench.factory().make({.op = Op::Call, .operands = choice.states, .function = stutter}));
  lack.mistake = Mistake::Stutter;
  Fix& text = std::get<TreeEdit>(*lack.correction).text;
  text.description += " that changes nothing";
  if (!reuses) {
    const auto isSibling = [&](const Action& each) {
      return each.function->paragraph->span.file == lack.span.file;
    };
    const auto last = std::find_if(actions.rbegin(), actions.rend(), isSibling);
    text.edits.push_back(
        declarationOf(judge, *stutter, last != actions.rend() ? *last : *choice.action));
    std::ranges::stable_sort(text.edits, {}, &TextEdit::span);
  }
  judge.propose(std::move(lack));
}

void proposeUnlisted(Judge& judge, const Choice& choice) {
  const Sites& sites = judge.bench.sites();
  const std::vector<const Expr*>& states = choice.states;
  const Allowance allowance(judge.bench, budgets::kUncalled);
  for (const Action& action : judge.roles.actions()) {
    const Function& function = *action.function;
    const Candidate* body = judge.context.candidateAt(function.body->span);
    const auto isState = [&](const Variable* each) {
      return each == action.before || each == action.after;
    };
    if (action.isPart || isStutter(action) || (body != nullptr && body->place->inFacts) ||
        std::ranges::count_if(function.parameters, isState) != std::ssize(states) ||
        !takesOnlyAtoms(function) || allowance.spent() ||
        !mayCall(sites, *sites.find(&choice.candidate->place->node()), function))
      continue;
    const Expr* firing = firingOf(action, states.empty() ? nullptr : states.front(),
                                  states.empty() ? nullptr : states.back(), judge.bench.factory());
    judge.propose(lackOfStep(judge, choice, function, firing));
  }
}

}  // namespace

void proposeSteps(Judge& judge) {
  const std::optional<Choice> choice =
      judge.context.principal().impossible ? findChoice(judge) : std::nullopt;
  if (!choice) return;
  proposeUnlisted(judge, *choice);
  proposeStutter(judge, *choice);
}

}  // namespace assay
