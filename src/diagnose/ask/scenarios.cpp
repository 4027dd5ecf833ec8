// Each hypothesis suggests its own questions. Can what its correction would forbid happen? Can the
// statement that it blames be false? A statement of a predicate is asked about through a call, so
// that the answer stays a test of that predicate when it is edited.

#include "diagnose/ask/scenarios.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <map>
#include "diagnose/ask/denial.hpp"
#include "diagnose/evidence/tuning.hpp"
#include "edit/formulas.hpp"
#include "edit/fragment.hpp"
#include "edit/insertions.hpp"
#include "edit/printer.hpp"

namespace assay {
namespace {

/// The fact, the body of a function or the assertion that a node lies in.
struct Home {
  const Expr* root = nullptr;
  const Function* function = nullptr;
};

Home homeOf(const SearchContext& context, const Expr& node) {
  const Model& model = context.input.sites.model();
  for (const Function* function : model.functions) {
    if (!isBundled(*function) && function->body->span.contains(node.span))
      return {function->body, function};
  }
  for (const Constraint& constraint : model.constraints) {
    if (isFact(constraint) && constraint.span.contains(node.span)) return {constraint.formula};
  }
  const bool isAsserted =
      context.assertion != nullptr && context.assertion->span.contains(node.span);
  return {isAsserted ? context.principal().result.command->formula : nullptr};
}

/// That the formula about the function's parameters holds for some arguments.
const Expr* forArguments(const SearchContext& context, const Function& function,
                         const Expr* formula, ExprFactory& factory) {
  std::vector<Declaration> declarations = function.declarations;
  const Expr* closed = quantify(Op::ForSome, std::move(declarations), formula, factory);
  const Roles& roles = context.input.roles;
  const bool isOfAnyStep = context.input.sites.model().hasVariableRelations &&
                           !roles.isInitial(&function) &&
                           intersects(relationsIn(*function.body), roles.mutables());
  return isOfAnyStep ? factory.make(Op::Eventually, {closed}) : closed;
}

/// That the home holds, as far as it is a predicate, although `denial` does.
const Expr* despite(const SearchContext& context, const Home& home, const Expr* denial,
                    ExprFactory& factory) {
  if (home.function == nullptr) return denial;
  return forArguments(context, *home.function,
                      factory.make(Op::And, {callOf(*home.function, factory), denial}), factory);
}

/// That the function yields something that `value` lacks, or the other way round.
const Expr* differing(const SearchContext& context, const Function& function, const Expr* value,
                      bool yieldsMore, ExprFactory& factory) {
  while (value->op == Op::Block && value->operands.size() == 1) value = &value->body();
  const Expr* call = callOf(function, factory);
  const bool isNumber = isNumeric(value->op);
  const Expr* differs =
      factory.make({.op = isNumber ? Op::Equal : Op::In,
                    .negated = true,
                    .operands = {yieldsMore ? call : value, yieldsMore ? value : call}});
  return forArguments(context, function, differs, factory);
}

std::string onOneLine(const Model& model, const std::string& text) {
  std::string line;
  for (const char each : withoutComments(SourceFile("", text), model.dialect)) {
    const bool isBlank = std::isspace(static_cast<unsigned char>(each)) != 0;
    if (!isBlank || (!line.empty() && line.back() != ' ')) line += isBlank ? ' ' : each;
  }
  return line;
}

std::vector<std::string> spellingsOf(const SearchContext& context, const Expr& scenario,
                                     ExprFactory& factory) {
  const Sites& sites =
      context.sitesWithAssertion ? *context.sitesWithAssertion : context.input.sites;
  const NewFactSite place(*context.principal().result.command->target, factory);
  std::vector<std::string> spellings;
  for (const auto& [anew, qualified] : {std::pair(false, false), {true, false}, {true, true}}) {
    const Expr& formula = *spelledOut(sites.model(), scenario, anew, factory);
    spellings.push_back(
        onOneLine(sites.model(), printStatement(sites, place.site(), formula, qualified)));
  }
  return spellings;
}

/// The ways in which the text of the model could be violated at the node.
std::vector<const Expr*> violationsAt(const SearchContext& context, const Expr& node,
                                      ExprFactory& factory) {
  const Home home = homeOf(context, node);
  if (home.root == nullptr) return {};
  if (!home.root->isFormula()) {
    return {differing(context, *home.function, home.root, true, factory),
            differing(context, *home.function, home.root, false, factory)};
  }
  std::vector<const Expr*> violations;
  for (const Expr* part : node.op == Op::And ? conjunctsOf(node) : std::vector{&node})
    violations.push_back(despite(context, home, denialAt(*home.root, *part, factory), factory));
  violations.resize(std::min(violations.size(), tuning::kFewPlaces));
  return violations;
}

/// The formula under those of the `let`s at the start of a body that it needs.
const Expr* withinLets(const Expr& body, const Expr* formula, ExprFactory& factory) {
  if (&body == &innermostBlock(body)) return formula;
  const Expr* inner = withinLets(body.body(), formula, factory);
  if (body.op != Op::Let || !mentions(*inner, body.variable)) return inner;
  return factory.make(
      {.op = Op::Let, .operands = {&body.operand(0), inner}, .variable = body.variable});
}

/// That the action changes a relation of which it says nothing.
std::vector<const Expr*> changesDuring(const SearchContext& context, const Hypothesis& lack,
                                       ExprFactory& factory) {
  const Roles& roles = context.input.roles;
  const Action* action = roles.actionAround(lack.rationale.paragraph->body->span);
  std::vector<const Expr*> changes;
  for (const RelationId relation : lack.rationale.relations) {
    const Expr* before = action ? roles.valueBefore(*action, relation, factory) : nullptr;
    if (before == nullptr || action->written.contains(relation)) continue;
    const Expr* differs =
        factory.make({.op = Op::Equal,
                      .negated = true,
                      .operands = {roles.valueAfter(*action, relation, factory), before}});
    changes.push_back(despite(context, {action->function->body, action->function},
                              withinLets(*action->function->body, differs, factory), factory));
  }
  return changes;
}

/// That the step happens which the mutation adds to a choice.
const Expr* newStepOf(const SearchContext& context, const Mutation& mutation,
                      ExprFactory& factory) {
  const Expr* way = mutation.replacements.front().with;
  while (way->op == Op::Or) way = &way->operand(0);
  // A predicate that is yet to be written cannot be called.
  if (way->op == Op::Call && way->function->paragraph == nullptr) {
    Substitution states;
    for (std::size_t at = 0; at < way->operands.size(); ++at)
      states[way->function->parameters[at]] = way->operands[at];
    way = chain(Op::And, substitute(*way->function->body, states, factory)->operands, factory);
  }
  const Home home = homeOf(context, *mutation.site->node);
  const Replacement never{mutation.site->node, factory.make(Op::Not, {way})};
  const Expr* without = Rewriter(context.input.sites, factory, {&never, 1}).rewrite(home.root);
  return despite(context, home, denialAt(*without, *never.with, factory), factory);
}

/// Each breaks one bound that the declaration has, or could have.
std::vector<std::vector<std::string>> breachesOf(const Model& model, RelationId relation) {
  const Field* field = fieldOf(model, relation);
  const Sig& sig = field != nullptr ? *field->owner : *model.sigs[index(relation)];
  const std::string when =
      (field != nullptr ? field->isVariable : sig.isVariable) ? "eventually " : "";
  const std::string one = freshName(model, "", sig, {});
  std::vector<std::string> texts;
  if (field == nullptr) {
    texts = {"no " + sig.name, "not lone " + sig.name};
    std::string rest = sig.name;
    for (const Sig* child : sig.children) rest += " - " + child->name;
    if (!sig.children.empty()) texts.push_back("some " + rest);
  } else {
    const std::string value = one + "." + field->name;
    const std::string some = fmt::format("some {}: {} | ", one, sig.name);
    texts = {some + "no " + value, some + "not lone " + value,
             fmt::format("some disj {0}1, {0}2: {1} | some {0}1.{2} & {0}2.{2}", one, sig.name,
                         field->name)};
    const Expr& bound = *field->declaration.bound;
    if (bound.op == Op::Product && bound.arity == 2) {
      for (const char* count : {"no", "not lone"}) {
        const auto textOf = [&](std::size_t side) {
          return model.sources->text(bound.operand(side).span);
        };
        texts.push_back(
            fmt::format("some {}: {}, x: {} | {} {}[x]", one, sig.name, textOf(0), count, value));
        texts.push_back(
            fmt::format("some {}: {}, x: {} | {} {}.x", one, sig.name, textOf(1), count, value));
      }
    }
  }
  std::vector<std::vector<std::string>> scenarios;
  for (const std::string& text : texts) scenarios.push_back({when + text});
  return scenarios;
}

void appendShape(const Expr& node, std::map<const Variable*, std::size_t>& numbers,
                 std::string& shape) {
  if (node.op == Op::And || node.op == Op::Block) {
    for (const Expr* part : node.operands) appendShape(*part, numbers, shape);
    return;
  }
  if (node.op == Op::VarRef) {
    shape += fmt::format("v{} ", numbers.try_emplace(node.variable, numbers.size()).first->second);
    return;
  }
  shape += node.operands.empty()
               ? shapeOf(node)
               : fmt::format("{}{}{}", static_cast<int>(node.op), node.negated ? "!" : "",
                             node.op == Op::Call ? node.function->name : "");
  for (const Declaration& each : node.declarations) {
    for (const Variable* variable : each.variables) numbers.try_emplace(variable, numbers.size());
    shape += fmt::format("{}{}", each.disjoint ? 'd' : ' ', each.variables.size());
  }
  if (node.op == Op::Let) numbers.try_emplace(node.variable, numbers.size());
  forEachChild(node, [&](const Expr& child) {
    shape += '(';
    appendShape(child, numbers, shape);
    shape += ')';
  });
}

}  // namespace

std::string shapeOfScenario(const Expr& scenario) {
  std::map<const Variable*, std::size_t> numbers;
  std::string shape;
  appendShape(scenario, numbers, shape);
  return shape;
}

std::vector<const Expr*> forbiddenBy(const SearchContext& context, const Hypothesis& hypothesis,
                                     ExprFactory& factory) {
  const TreeEdit* tree = hypothesis.tree();
  if (tree == nullptr) return {};
  std::vector<const Expr*> scenarios;
  for (const Expr* fact : tree->facts) scenarios.push_back(denialOf(*fact, factory));
  for (const Mutation& mutation : tree->mutations) {
    const Home home = homeOf(context, *mutation.site->node);
    if (home.root == nullptr || mutation.replacements.front().with->op == Op::True) return {};
    const Expr* edited =
        Rewriter(context.input.sites, factory, mutation.replacements).rewrite(home.root);
    if (!home.root->isFormula()) return {differing(context, *home.function, edited, true, factory)};
    const Expr& with = *mutation.replacements.front().with;
    if (mutation.kind != MutationKind::Addition && with.op != Op::And)
      return {despite(context, home, denialOfChange(*home.root, *edited, factory), factory)};
    const std::vector<const Expr*> kept = conjunctsOf(*mutation.site->node);
    for (const Expr* added : conjunctsOf(with)) {
      if (std::ranges::count(kept, added) == 0)
        scenarios.push_back(despite(context, home, denialAt(*edited, *added, factory), factory));
    }
  }
  return scenarios;
}

std::vector<std::vector<std::string>> scenariosAbout(const SearchContext& context,
                                                     const Hypothesis& hypothesis,
                                                     ExprFactory& factory) {
  if (hypothesis.mistake == Mistake::Declaration && !hypothesis.rationale.relations.empty())
    return breachesOf(context.input.sites.model(), *hypothesis.rationale.relations.begin());
  std::vector<const Expr*> scenarios;
  const Mutation* mutation = hypothesis.mutation();
  if (hypothesis.mistake == Mistake::Assertion) {
    const Failure& failure = context.principal();
    for (const Expr* claim : conjunctsOf(*failure.result.command->formula))
      scenarios.push_back(denialOf(*claim, factory));
  } else if (hypothesis.evidence.has(Feature::Step)) {
    return {spellingsOf(context, *newStepOf(context, *mutation, factory), factory)};
  } else if (hypothesis.place != nullptr) {
    scenarios = violationsAt(
        context, mutation != nullptr ? *mutation->site->node : hypothesis.place->node(), factory);
  }
  std::ranges::copy(forbiddenBy(context, hypothesis, factory), std::back_inserter(scenarios));
  if (!hypothesis.correction && hypothesis.mistake == Mistake::Frame)
    std::ranges::copy(changesDuring(context, hypothesis, factory), std::back_inserter(scenarios));
  std::vector<std::vector<std::string>> spelled;
  for (const Expr* scenario : scenarios)
    spelled.push_back(spellingsOf(context, *scenario, factory));
  return spelled;
}

std::vector<const Expr*> statesGuardedBy(const SearchContext& context, const Hypothesis& hypothesis,
                                         ExprFactory& factory) {
  const Mutation* mutation = hypothesis.mutation();
  if (mutation == nullptr || mutation->kind != MutationKind::Addition) return {};
  const Function* predicate = homeOf(context, *mutation->site->node).function;
  if (predicate == nullptr) return {};
  const Roles& roles = context.input.roles;
  const Action* action = roles.actionOf(predicate);
  const Expr& added = mutation->replacements.front().with->body();
  const RelationSet relations = relationsIn(added);
  const bool isOfState = intersects(relations, roles.mutables());
  const bool isReached = hypothesis.mistake == Mistake::Guard &&
                         context.candidateAt(predicate->body->span)->place->inFacts;
  if (relations.empty() || (isOfState && !isReached)) return {};
  std::vector<const Expr*> parts;
  if (isReached) {
    parts = conjunctsOf(*mutation->site->node);
    std::erase_if(parts, [&](const Expr* each) { return action->isEffect(*each); });
  }
  parts.push_back(denialOf(added, factory));
  std::vector<const Expr*> states;
  for (std::span<const Expr* const> kept = parts; !kept.empty(); kept = kept.subspan(1)) {
    const Expr* state = withinLets(*predicate->body, chain(Op::And, kept, factory), factory);
    std::vector<Declaration> declarations = predicate->declarations;
    for (Declaration& each : declarations)
      std::erase_if(each.variables, [&](const Variable* own) { return !mentions(*state, own); });
    std::erase_if(declarations, [](const Declaration& each) { return each.variables.empty(); });
    state = quantify(Op::ForSome, std::move(declarations), state, factory);
    if (isReached && context.input.sites.model().hasVariableRelations)
      state = factory.make(Op::Eventually, {state});
    states.push_back(state);
  }
  return states;
}

std::vector<std::string> scenarioOutside(const SearchContext& context, const Hypothesis& hypothesis,
                                         ExprFactory& factory) {
  std::vector<std::string> spellings;
  for (const Expr* state : statesGuardedBy(context, hypothesis, factory))
    std::ranges::move(spellingsOf(context, *state, factory), std::back_inserter(spellings));
  return spellings;
}

}  // namespace assay
