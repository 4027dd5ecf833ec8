#include "diagnose/omissions.hpp"

#include <algorithm>
#include <utility>

#include "diagnose/actions.hpp"

namespace assay {
namespace {

/// More than any one token, since a slip in what is written is the smaller explanation.
constexpr unsigned kFrameCost = 17;

struct Frame {
  RelationId relation{};
  const Expr* formula = nullptr;
};

/// `r' = r` for each variable relation that the action never mentions in the next state.
std::vector<Frame> framesInTime(Workbench& bench, const Expr& body) {
  Relations ahead;
  forEachReached(body, [&](const Expr& node) {
    if (node.op == Op::Prime || node.op == Op::After) ahead.merge(relationsIn(node));
  });
  ExprFactory& factory = bench.factory();
  std::vector<Frame> frames;
  const auto add = [&](const auto& relation) {
    if (!relation.isVariable || ahead.contains(relation.id)) return;
    const Expr* now = factory.reference(relation);
    frames.push_back({relation.id, factory.make(Op::Equal, {factory.make(Op::Prime, {now}), now})});
  };
  for (const Sig* sig : bench.model().sigs) {
    if (sig->builtin == Sig::Builtin::No) add(*sig);
  }
  for (const Field* field : bench.model().fields) {
    if (!field->isDefined) add(*field);
  }
  return frames;
}

/// The same where states are atoms: `post.f = pre.f`, or `f.post = f.pre`.
std::vector<Frame> framesBetween(Workbench& bench, const Expr& body, const Variable& pre,
                                 const Variable& post) {
  Relations ahead;
  forEachReached(body, [&](const Expr& node) {
    if ((node.op == Op::Join || node.op == Op::Call) &&
        std::ranges::count(node.freeVariables, &post) > 0) {
      ahead.merge(relationsIn(node));
    }
  });
  ExprFactory& factory = bench.factory();
  std::vector<Frame> frames;
  if (ahead.empty()) return frames;
  for (const Field* field : bench.model().fields) {
    if (ahead.contains(field->id) || field->isDefined || field->isPrivate) continue;
    if (field->owner->paragraph == nullptr || field->owner->paragraph->bundled) continue;
    const bool last = overlap(column(field->type, field->arity - 1), pre.type);
    if (last == overlap(column(field->type, 0), pre.type)) continue;
    const auto in = [&](const Variable& state) {
      std::vector operands{factory.reference(state), factory.reference(*field)};
      if (last) std::swap(operands[0], operands[1]);
      return factory.make(Op::Join, std::move(operands));
    };
    frames.push_back({field->id, factory.make(Op::Equal, {in(post), in(pre)})});
  }
  return frames;
}

std::vector<Frame> framesOf(Workbench& bench, const Function& action) {
  if (looksAhead(*action.body)) return framesInTime(bench, *action.body);
  for (const Declaration& declaration : action.declarations) {
    if (declaration.variables.size() == 2 && isFirstOrder(declaration)) {
      return framesBetween(bench, *action.body, *declaration.variables[0],
                           *declaration.variables[1]);
    }
  }
  return {};
}

Remedy adding(Workbench& bench, const SourcePlace& place, std::span<const Frame> frames) {
  Remedy remedy{.mutation = {.site = bench.sites().find(&place.node()),
                             .kind = MutationKind::Addition,
                             .cost = kFrameCost + static_cast<unsigned>(frames.size())}};
  remedy.surprise = remedy.mutation.cost;
  Expr block = place.node();
  for (const Frame& frame : frames) {
    block.operands.push_back(frame.formula);
    remedy.framed.insert(frame.relation);
  }
  remedy.mutation.replacements.push_back({&place.node(), bench.factory().make(std::move(block))});
  return remedy;
}

}  // namespace

std::vector<Remedy> frameConditions(Workbench& bench, const SourcePlace& place) {
  if (place.function == nullptr || place.node().op != Op::Block) return {};
  const std::vector<Frame> frames = framesOf(bench, *place.function);
  std::vector<Remedy> remedies;
  for (const Frame& frame : frames) remedies.push_back(adding(bench, place, {&frame, 1}));
  if (frames.size() > 1) remedies.push_back(adding(bench, place, frames));
  return remedies;
}

std::vector<const Variable*> ignoredParameters(const SourcePlace& place) {
  if (place.function == nullptr) return {};
  std::vector<const Variable*> ignored = place.function->parameters;
  std::erase_if(ignored, [&](const Variable* parameter) {
    return std::ranges::count(place.node().freeVariables, parameter) > 0;
  });
  return ignored;
}

bool isUnfinished(const SourcePlace& place) {
  if (place.function == nullptr || !place.node().isFormula()) return false;
  const bool empty = place.node().op == Op::True ||
                     (place.node().op == Op::Block && place.node().operands.empty());
  // A predicate that is called all over the model is trivial on purpose.
  return (empty || !ignoredParameters(place).empty()) &&
         (place.specified() || place.callers.size() < 3);
}

}  // namespace assay
