// Whatever an author wrote is meant to be used: each premise can hold, each branch and predicate
// can apply, each action can change the state, and each sig and field can have none, one or several
// tuples.

#include "query/scenario.hpp"

#include <algorithm>
#include <utility>

#include "edit/formulas.hpp"
#include "query/premises.hpp"

namespace assay {
namespace {

constexpr std::size_t kMostOfAKind = 24;
constexpr std::size_t kMostParameters = 6;

using Kind = Scenario::Kind;

/// Whether the place is one of several ways, or a case that need not arise, in its parent.
bool isBranch(const SourcePlace& place, Polarity outer) {
  const Op op = place.parent->node().op;
  if (op == Op::Conditional) return true;
  if (outer == Polarity::Negative) return op == Op::And || op == Op::ForSome;
  return (op == Op::Or && place.node().op != Op::Or) || op == Op::Implies || op == Op::ForAll;
}

/// Whether there are few enough arguments to search for.
bool canBeCalledAlone(const Function* function) {
  const auto isModest = [](const Variable* parameter) {
    return parameter->arity == 1 && !parameter->type.empty() &&
           parameter->type.products.front().front()->builtin != Sig::Builtin::Univ;
  };
  return function != nullptr && function->parameters.size() <= kMostParameters &&
         std::ranges::all_of(function->parameters, isModest);
}

void addBranches(const Sites& sites, const SourcePlace& place, std::vector<Scenario>& out) {
  const Site* site = sites.find(&place.node());
  if (site == nullptr || place.parent == nullptr || site->polarity == Polarity::Mixed) return;
  const Site* outer = sites.find(&place.parent->node());
  if (outer == nullptr || !isBranch(place, outer->polarity)) return;
  const SourcePlace* body = &place;
  while (body->parent != nullptr) body = body->parent;
  if (!body->node().isFormula()) return;
  const bool inFact = place.inFacts && place.polarity == site->polarity;
  if (!inFact && !canBeCalledAlone(body->function)) return;
  out.push_back({.kind = Kind::Branch,
                 .node = &place.node(),
                 .function = inFact ? nullptr : body->function,
                 .value = site->polarity == Polarity::Negative});
}

const Expr* sometime(Workbench& bench, const Expr* formula) {
  return bench.model().hasVariableRelations ? bench.factory().make(Op::Eventually, {formula})
                                            : formula;
}

/// That some atom of `domain` has several images in the binary `relation`, or else none.
const Expr* someAtom(ExprFactory& factory, const Expr* domain, const Expr* relation,
                     bool hasSeveral) {
  const Variable* atom = factory.variable({.name = "x", .type = domain->type});
  const Expr* images = factory.make(Op::Join, {factory.reference(*atom), relation});
  return factory.make(
      {.op = Op::ForSome,
       .operands = {hasSeveral ? several(factory, images) : factory.make(Op::No, {images})},
       .declarations = {{.variables = {atom}, .bound = domain}}});
}

void addData(Workbench& bench, const Sig& sig, const Field* field, std::vector<Scenario>& out) {
  ExprFactory& factory = bench.factory();
  const auto add = [&](const Expr* formula) { out.push_back({.node = sometime(bench, formula)}); };
  const Expr* owner = factory.reference(sig);
  const Expr* relation = field ? factory.reference(*field) : owner;
  if (field ? field->isVariable : sig.isVariable) {
    add(factory.make({.op = Op::Equal,
                      .negated = true,
                      .operands = {factory.make(Op::Prime, {relation}), relation}}));
  }
  const Multiplicity declared = field ? field->declaration.multiplicity : sig.multiplicity;
  const bool mayBeEmpty = declared == Multiplicity::Set || declared == Multiplicity::Lone;
  const bool mayHaveSeveral = declared == Multiplicity::Set || declared == Multiplicity::Some;
  if (field != nullptr || declared != Multiplicity::One) {
    out.push_back({Kind::Inhabited, sometime(bench, factory.make(Op::Some, {relation}))});
  }
  if (field == nullptr) {
    if (mayHaveSeveral) add(several(factory, relation));
    return;
  }
  if (mayHaveSeveral) add(someAtom(factory, owner, relation, true));
  if (mayBeEmpty) add(someAtom(factory, owner, relation, false));
  if (field->arity == 2 && sig.multiplicity != Multiplicity::One) {
    const Expr* range = factory.make(Op::Join, {owner, relation});
    add(someAtom(factory, range, factory.make(Op::Transpose, {relation}), true));
  }
}

std::vector<Scenario> dataScenarios(Workbench& bench) {
  std::vector<Scenario> scenarios;
  for (const Sig* sig : bench.model().sigs) {
    if (!isDeclared(*sig)) continue;
    addData(bench, *sig, nullptr, scenarios);
    for (const Field* field : sig->fields) addData(bench, *sig, field, scenarios);
  }
  return scenarios;
}

/// Appends an even spread of at most `kMostOfAKind`.
void addSpread(const std::vector<Scenario>& some, std::vector<Scenario>& out) {
  const std::size_t count = std::min(some.size(), kMostOfAKind);
  for (std::size_t i = 0; i < count; ++i) out.push_back(some[i * some.size() / count]);
}

}  // namespace

const Expr* changesState(Workbench& bench, const Roles& roles, const Action& action) {
  ExprFactory& factory = bench.factory();
  std::vector<const Expr*> changes;
  for (const RelationId relation : roles.mutables()) {
    const Expr* before = roles.valueBefore(action, relation, factory);
    if (before == nullptr) continue;
    const Expr* after = roles.valueAfter(action, relation, factory);
    changes.push_back(
        factory.make({.op = Op::Equal, .negated = true, .operands = {after, before}}));
  }
  return changes.empty() ? nullptr : chain(Op::Or, changes, factory);
}

const Expr* several(ExprFactory& factory, const Expr* relation) {
  return factory.make(Op::Not, {factory.make(Op::Lone, {relation})});
}

const Expr* forSomeArguments(Workbench& bench, const Function& function, const Expr* formula) {
  if (!canBeCalledAlone(&function)) return nullptr;
  return sometime(bench, quantify(Op::ForSome, function.declarations, formula, bench.factory()));
}

std::vector<Scenario> scenariosOf(Workbench& bench, const Roles& roles, const Places& places,
                                  FunctionRef<bool(const SourcePlace&)> isAtStake) {
  std::vector<Scenario> decisive;
  std::vector<Scenario> premises;
  for (const Command* command : bench.commands()) {
    const std::vector<Premise> own = premisesOf(*command, bench.sites(), bench.factory());
    for (auto premise = own.rbegin(); premise != own.rend(); ++premise) {
      premises.push_back({Kind::Premise, premise->formula});
    }
  }
  std::vector<Scenario> functions;
  std::vector<Scenario> branches;
  for (const SourcePlace& place : places.all()) {
    if (!place.editable()) continue;
    addBranches(bench.sites(), place, isAtStake(place) ? decisive : branches);
    if (!canBeCalledAlone(place.function)) continue;
    functions.push_back({.kind = Kind::Holds, .function = place.function});
    if (const Action* action = roles.actionOf(place.function); action && !action->isPart) {
      const Expr* changes = changesState(bench, roles, *action);
      const bool closed = action->after == nullptr ||
                          std::ranges::count(action->function->parameters, action->after) > 0;
      if (changes != nullptr && closed)
        functions.push_back({Kind::Progress, changes, place.function});
    }
    if (place.node().isFormula() && !place.function->parameters.empty()) {
      functions.push_back({.kind = Kind::Fails, .function = place.function});
    }
  }
  std::vector<Scenario> scenarios;
  for (const auto& some : {premises, decisive, functions, dataScenarios(bench), branches}) {
    addSpread(some, scenarios);
  }
  return scenarios;
}

std::optional<Claim> claimOf(Workbench& bench, const Scenario& scenario,
                             std::span<const Replacement> edit) {
  if (scenario.isOfData()) return Claim{scenario.node};
  ExprFactory& factory = bench.factory();
  if (scenario.kind == Kind::Premise) {
    return Claim{Rewriter(bench.sites(), factory, edit).rewrite(scenario.node)};
  }
  std::vector<Replacement> fixing(edit.begin(), edit.end());
  if (scenario.kind == Kind::Branch) {
    std::erase_if(fixing, [&](const Replacement& other) { return other.node == scenario.node; });
    fixing.push_back(bench.forced({&scenario.node, 1}, scenario.value).front());
  }
  if (scenario.function == nullptr) {
    const Rewriter reach(bench.sites(), factory, {&fixing.back(), 1});
    for (const Expr* fact : bench.original().facts) {
      if (!reach.affects(fact)) continue;
      return Claim{Rewriter(bench.sites(), factory, fixing).rewrite(fact), false};
    }
    return std::nullopt;
  }

  const Expr* body = Rewriter(bench.sites(), factory, edit).rewrite(scenario.function->body);
  if (!body->isFormula()) body = factory.make(Op::Some, {body});
  if (scenario.kind == Kind::Progress) body = factory.make(Op::And, {body, scenario.node});
  if (scenario.kind == Kind::Fails) body = factory.make(Op::Not, {body});
  if (scenario.kind == Kind::Branch) {
    const Expr* fixed = Rewriter(bench.sites(), factory, fixing).rewrite(scenario.function->body);
    body = factory.make(Op::And, {body, factory.make(Op::Not, {fixed})});
  }
  return Claim{forSomeArguments(bench, *scenario.function, body)};
}

}  // namespace assay
