// Each statement of the guest that the host does not have word for word is one question: does some
// instance of the host break it? Ringert and Wali (MODELS 2020) merge the two models into one
// instead, which cannot express an ordering or a trace.

#include "compare/prober.hpp"

#include <algorithm>
#include <utility>

#include "analyze/small_scopes.hpp"
#include "edit/formulas.hpp"
#include "edit/mutation.hpp"
#include "explain/statements.hpp"

namespace assay::compare {
namespace {

constexpr int kSpareAtomsProbedFirst = 3;
constexpr Budget kOneQuestion{300'000};
constexpr std::size_t kMostStatementsBlamed = 40;

/// Keeps the first moment at which a formula holds.
class MomentProbe : public Probe {
 public:
  explicit MomentProbe(const Expr& watched) : watched_(watched) {}

  [[nodiscard]] bool watches(const Expr& node) const override { return &node == &watched_; }
  void formula(const Visit& visit, bool& value) override {
    if (value && !moment) moment = {visit.step(), visit.bindings()};
  }

  std::optional<audit::Moment> moment;

 private:
  const Expr& watched_;
};

/// Calls `visit` on the statements of the formula's blocks, with the name of the function that each
/// is in.
template <typename Visit>
void forEachStatement(const Expr& formula, const Visit& visit) {
  std::vector<std::pair<const Expr*, std::string>> bodies{{&formula, ""}};
  std::set<const Function*> entered;
  forEachReached(formula, [&](const Expr& node) {
    if (isOwnCall(node) && entered.insert(node.function).second)
      bodies.emplace_back(node.function->body, node.function->name);
  });
  while (!bodies.empty()) {
    const std::pair<const Expr*, std::string> next = bodies.back();
    bodies.pop_back();
    const bool joins = next.first->op == Op::Block || next.first->op == Op::And;
    forEachChild(*next.first, [&](const Expr& child) {
      if (joins && child.span.valid() && !child.implicit) visit(child, next.second);
      bodies.emplace_back(&child, next.second);
    });
  }
}

std::vector<explain::Statement> statementsOf(const Model& model, ExprFactory& factory) {
  explain::StatementSplitter splitter(factory, /*namesWitnesses=*/false);
  for (const Constraint& constraint : model.constraints) splitter.add(constraint);
  return std::move(splitter.statements);
}

/// A scope has only the strings that its command reaches, and a question may reach any.
void addStrings(const Model& model, std::vector<std::string>& strings) {
  for (const Paragraph* paragraph : model.paragraphs) {
    if (paragraph->bundled || paragraph->body == nullptr) continue;
    forEachReached(*paragraph->body, [&](const Expr& node) {
      if (node.op == Op::String && std::ranges::count(strings, node.text) == 0)
        strings.push_back(node.text);
    });
  }
}

}  // namespace

Prober::Prober(Side side, Transplant& transplant, const Version& host,
               const AnalysisOptions& options)
    : side_(side),
      transplant_(transplant),
      model_(*transplant.host()),
      options_(options),
      roles_(model_) {
  for (const Command* command : host.commands) {
    Scope scope = deriveScope(model_, *command);
    addStrings(model_, scope.strings);
    addStrings(transplant.guest(), scope.strings);
    scope.temporal = scope.temporal || model_.hasVariableRelations;
    const Scope small = shrunken(model_, scope, kSpareAtomsProbedFirst);
    if (small != scope) addArena(small, command->index, /*isShrunken=*/true);
    addArena(std::move(scope), command->index, /*isShrunken=*/false);
  }
  const auto add = [&](const Expr& body, const std::string& own) {
    forEachStatement(body, [&](const Expr& statement, const std::string& name) {
      statements_.insert((name.empty() ? own : name) +
                         quotedCode(model_.sources->text(statement.span)));
    });
  };
  for (const Paragraph* each : model_.paragraphs) {
    if (!each->bundled && each->body != nullptr)
      add(*each->body, each->kind == ParagraphKind::Fact ? "" : each->name);
  }
}

void Prober::addArena(Scope scope, std::size_t command, bool isShrunken) {
  const auto known = std::ranges::find(arenas_, scope, &Arena::scope);
  if (known != arenas_.end()) {
    known->isShrunken = known->isShrunken && isShrunken;
  } else {
    arenas_.push_back({std::move(scope), command, isShrunken});
  }
}

Prober::Answer Prober::search(Claim claim) {
  Answer answer;
  for (Arena& arena : arenas_) {
    Outcome outcome;
    try {
      if (!arena.finder)
        arena.finder.emplace(model_, arena.scope, constraintsOf(model_), options_.semantics,
                             options_.stop);
      outcome = arena.finder->solve({&claim, 1}, {.budget = kOneQuestion, .small = true});
    } catch (const DiagnosticError&) {
      outcome = {};
    }
    if (outcome.instance) {
      std::vector<Step> steps = stepsOf(model_, roles_, model_.commands[arena.command],
                                        *outcome.instance, options_.semantics, options_.stop);
      return {Witness{side_, std::move(*outcome.instance), arena.command, std::move(steps)}};
    }
    answer.isOpen = answer.isOpen || (outcome.verdict != Verdict::Unsat && !arena.isShrunken);
  }
  return answer;
}

explain::Scene Prober::sceneOf(const Witness& witness) const {
  return {model_, witness.instance, options_.semantics, options_.stop};
}

/// Those that the host lacks, the shortest first.
std::vector<const Expr*> Prober::newStatementsIn(const Expr& formula) const {
  std::vector<const Expr*> found;
  forEachStatement(formula, [&](const Expr& statement, const std::string& name) {
    if (!statements_.contains(name + quotedCode(model_.sources->text(statement.span))))
      found.push_back(&statement);
  });
  std::ranges::stable_sort(found, {}, [](const Expr* each) { return each->span.size(); });
  found.resize(std::min(found.size(), kMostStatementsBlamed));
  return found;
}

void Prober::blame(Witness& witness, const Expr& formula, const audit::Moment& at) {
  const Command& command = model_.commands[witness.command];
  for (const Expr* statement : newStatementsIn(formula)) {
    const auto breach = audit::decisiveBreach(sceneOf(witness), formula, {statement}, at);
    if (!breach) continue;
    witness.statement = statement->span;
    witness.scenario = audit::scenarioOf(sceneOf(witness), roles_, command, *statement, *breach);
    return;
  }
  witness.scenario = audit::scenarioOf(sceneOf(witness), roles_, command, formula, at);
}

Prober::Answer Prober::probeFacts(Spellings& spellings) {
  std::set<std::pair<std::size_t, bool>> known;
  for (const explain::Statement& each : statementsOf(model_, transplant_.factory()))
    known.emplace(spellings.of(*each.claim.formula, transplant_.hostNames()), each.claim.holds);
  bool isOpen = false;
  const auto ask = [&](const Expr* formula, Span place, bool isWritten) {
    Answer answer = search({formula, false});
    isOpen = isOpen || answer.isOpen;
    if (answer.witness) answer.witness->statement = place;
    if (answer.witness && isWritten) blame(*answer.witness, *formula, {});
    return answer;
  };
  for (const Transplant::Rule& rule : transplant_.rulesOfShape()) {
    if (Answer answer = ask(rule.formula, rule.declaration, false); answer.witness) return answer;
  }
  for (const explain::Statement& each :
       statementsOf(transplant_.guest(), transplant_.guestFactory())) {
    const auto [claimed, holds] = each.claim;
    if (known.contains({spellings.of(*claimed, transplant_.guestNames()), holds})) continue;
    if (!transplant_.canMove(*claimed)) {
      isOpen = true;
      continue;
    }
    const Expr* formula = transplant_.moved(*claimed);
    if (!holds) formula = transplant_.factory().make(Op::Not, {formula});
    const bool isWritten = isFact(*each.constraint);
    const Span place = transplant_.moved(isWritten ? each.source->span : each.constraint->span);
    if (Answer answer = ask(formula, place, isWritten); answer.witness) return answer;
  }
  return {.isOpen = isOpen};
}

Prober::Answer Prober::probe(const Function& own, const Function& guest) {
  ExprFactory& factory = transplant_.factory();
  if (!transplant_.canMove(*callOf(guest, transplant_.guestFactory()))) return {.isOpen = true};
  const Expr* mine = callOf(own, factory);
  Expr call = *mine;
  call.function = transplant_.moved(guest);
  const Expr* theirs = factory.make(std::move(call));
  const Expr* differs =
      mine->isFormula() ? factory.make(Op::And, {mine, factory.make(Op::Not, {theirs})})
                        : factory.make({.op = Op::In, .negated = true, .operands = {mine, theirs}});
  // An assertion is read at the first step only, and a set cannot be chosen below `eventually`.
  const bool atAnyStep = model_.hasVariableRelations &&
                         own.paragraph->kind != ParagraphKind::Assertion &&
                         own.paragraph->kind != ParagraphKind::Command;
  const bool overAtoms = std::ranges::all_of(own.declarations, isFirstOrder);
  const Expr* goal = atAnyStep && !overAtoms ? factory.make(Op::Eventually, {differs}) : differs;
  goal = quantify(Op::ForSome, own.declarations, goal, factory);
  if (atAnyStep && overAtoms) goal = factory.make(Op::Eventually, {goal});

  Answer answer = search({goal});
  if (!answer.witness) return answer;
  Witness& witness = *answer.witness;
  witness.statement = theirs->function->body->span;
  Evaluator evaluator(model_, witness.instance, options_.semantics, options_.stop);
  MomentProbe probe(*differs);
  evaluator.setProbe(&probe);
  evaluator.holds(*goal);
  evaluator.setProbe(nullptr);
  if (!probe.moment) return answer;
  const audit::Moment& at = *probe.moment;
  if (mine->isFormula()) {
    blame(witness, *theirs, at);
    return answer;
  }
  const AtomNames names = AtomNames::forReading(model_, witness.instance);
  Witness::Values& values = witness.values.emplace();
  for (const Binding& each : at.bindings)
    values.arguments.push_back({each.variable->name, names.brief(each.value)});
  if (model_.hasVariableRelations) values.step = at.step;
  values.own = names.brief(evaluator.value(*mine, at.bindings, at.step));
  values.other = names.brief(evaluator.value(*theirs, at.bindings, at.step));
  return answer;
}

}  // namespace assay::compare
