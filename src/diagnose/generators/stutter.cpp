// A trace is infinite, or as long as its ordered sig, so a system that can finish has no trace that
// does. The cure is one more kind of step, which changes nothing.

#include <algorithm>

#include "diagnose/generators/addition.hpp"
#include "diagnose/generators/generators.hpp"
#include "edit/formulas.hpp"
#include "edit/insertions.hpp"
#include "edit/printer.hpp"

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

}  // namespace

void proposeStutter(Judge& judge) {
  const Roles& roles = judge.roles;
  const auto isStutter = [](const Action& each) {
    return !each.isPart && isFrameCondition(*each.function->body);
  };
  const auto written = std::ranges::find_if(roles.actions(), isStutter);
  if (!judge.context.principal().impossible ||
      (written != roles.actions().end() && roles.isUsed(written->function)))
    return;

  const auto step = std::ranges::find_if(judge.context.candidates, [&](const Candidate& candidate) {
    const Action* action = roles.actionOf(candidate.place->node().function);
    return candidate.place->inFacts && action != nullptr && !action->isPart;
  });
  if (step == judge.context.candidates.end()) return;
  const Action& action = *roles.actionOf(step->place->node().function);
  const auto states = statesIn(step->place->node(), action);
  if (!states) return;
  const Candidate* candidate = judge.context.candidateAt(choiceAround(*step->place, *states).span);
  if (candidate == nullptr) return;

  const bool reuses =
      written != roles.actions().end() && written->function->parameters.size() == states->size();
  const Function* stutter = reuses ? written->function : stutterLike(judge, action);
  ExprFactory& factory = judge.bench.factory();
  const Expr& choice = candidate->place->node();
  const Expr* call = factory.make({.op = Op::Call, .operands = *states, .function = stutter});
  // Written as `stutter or a or b`, which needs no parentheses.
  const auto prepended = [&](const auto& self, const Expr& ways) -> const Expr* {
    if (ways.op != Op::Or) return factory.make(Op::Or, {call, &ways});
    Expr copy = ways;
    copy.operands[0] = self(self, ways.operand(0));
    return factory.make(std::move(copy));
  };
  const Mutation mutation{judge.bench.sites().find(&choice),
                          MutationKind::Extension,
                          0,
                          {{&choice, prepended(prepended, choice)}}};
  Fix text = fixOf(judge.bench.sites(), {&mutation, 1});
  text.description = "allow a step `" + stutter->name + "` that changes nothing";
  text.hint = "allow another kind of step";
  if (!reuses) {
    const auto isSibling = [&](const Action& each) {
      return each.function->paragraph->span.file == choice.span.file;
    };
    const auto last = std::find_if(roles.actions().rbegin(), roles.actions().rend(), isSibling);
    text.edits.push_back(
        declarationOf(judge, *stutter, last != roles.actions().rend() ? *last : action));
    std::ranges::stable_sort(text.edits, {}, &TextEdit::span);
  }

  Hypothesis hypothesis = blame(judge, *candidate);
  hypothesis.mistake = Mistake::Stutter;
  hypothesis.span = choice.span;
  hypothesis.evidence = {};
  hypothesis.evidence.set(Feature::Stutter);
  hypothesis.evidence.set(Feature::Cause);
  hypothesis.correction = TreeEdit{.mutations = {mutation}, .text = std::move(text)};
  judge.propose(std::move(hypothesis));
}

}  // namespace assay
