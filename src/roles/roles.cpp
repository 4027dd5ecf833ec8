// Actions come in three idioms: `var` relations with primes, two parameters of an ordered sig such
// as `Time`, and two parameters of an unordered one, as in checks that an invariant is preserved.
// In the last two, a sig counts as the state once some predicate updates a field between two of its
// atoms.

#include "roles/roles.hpp"

#include <algorithm>

namespace assay {
namespace {

bool spansTrace(const Expr& formula) {
  return reaches(formula, [](const Expr& node) {
    return node.op == Op::Always || node.op == Op::Eventually || node.op == Op::Until;
  });
}

const Sig* soleSigOf(const Type& type) {
  const bool single = type.products.size() == 1 && type.products.front().size() == 1;
  return single ? type.products.front().front() : nullptr;
}

/// The parameters that stand for one atom, and the names of the `let`s that the body starts with.
std::vector<const Variable*> atomsNamedBy(const Function& function) {
  std::vector<const Variable*> names;
  for (const Declaration& declaration : function.declarations) {
    if (!isFirstOrder(declaration)) continue;
    names.insert(names.end(), declaration.variables.begin(), declaration.variables.end());
  }
  for (const Expr* node = function.body; node != &innermostBlock(*function.body);
       node = &node->body()) {
    if (node->op == Op::Let && node->variable->arity == 1) names.push_back(node->variable);
  }
  return names;
}

/// Collects the fields that are joined with one state, through `let` names and calls.
class FieldsAtState {
 public:
  explicit FieldsAtState(const Sig& state) : state_(state) {}

  RelationSet in(const Expr& expr, const Variable* atom) {
    walk(expr, atom);
    return std::move(fields_);
  }

 private:
  void walk(const Expr& node, const Variable* atom) {
    if (!mentions(node, atom)) return;
    if (node.op == Op::Let) definitions_[node.variable] = &node.operand(0);
    for (std::size_t at = 0; at < node.operands.size(); ++at) {
      if (node.operand(at).op != Op::VarRef || node.operand(at).variable != atom) continue;
      if (node.op == Op::Join) addFieldsOf(node.operand(1 - at));
      if (!isOwnCall(node)) continue;
      for (const Expr* argument : node.operands) {
        if (argument->arity > 1) addFieldsOf(*argument);
      }
      const Variable* parameter = node.function->parameters[at];
      if (entered_.insert(parameter).second) walk(*node.function->body, parameter);
    }
    forEachChild(node, [&](const Expr& child) { walk(child, atom); });
  }

  void addFieldsOf(const Expr& relation) {
    forEachReached(relation, [&](const Expr& node) {
      if (node.op == Op::FieldRef && stateColumnOf(*node.field, state_) != StateColumn::None) {
        fields_.insert(node.field->id);
      }
      const auto defined = definitions_.find(node.variable);
      if (node.op == Op::VarRef && defined != definitions_.end()) addFieldsOf(*defined->second);
    });
  }

  const Sig& state_;
  std::map<const Variable*, const Expr*> definitions_;
  std::set<const Variable*> entered_;
  RelationSet fields_;
};

/// Whether some equation gives a value in `after` from one in `before`. Between atoms that have no
/// order, it must also change the value, or any two things that share a field would qualify.
bool updates(const Action& action, bool ordered) {
  const auto changes = [](const Expr& node) {
    return node.op == Op::Union || node.op == Op::Difference || node.op == Op::Override;
  };
  return reaches(*action.function->body, [&](const Expr& node) {
    if (node.op != Op::Equal || node.negated || node.operand(0).op == Op::VarRef) return false;
    return mentions(node.operand(0), action.after) && mentions(node.operand(1), action.before) &&
           (ordered || reaches(node.operand(1), changes));
  });
}

/// Every reading of the predicate as a step between two atoms of one sig.
std::vector<Action> readingsOf(const Function& function) {
  const std::vector<const Variable*> names = atomsNamedBy(function);
  std::vector<Action> readings;
  std::set<const Sig*> seen;
  for (auto before = names.begin(); before != names.end(); ++before) {
    const Sig* sig = soleSigOf((*before)->type);
    if (sig == nullptr || !isDeclared(*sig) || !seen.insert(sig).second) continue;
    const auto after = std::find_if(before + 1, names.end(), [&](const Variable* other) {
      return soleSigOf(other->type) == sig;
    });
    if (after == names.end()) continue;
    readings.push_back(
        {&function, *before, *after, FieldsAtState(*sig).in(*function.body, *after)});
  }
  return readings;
}

bool isPredicate(const Function& function) {
  return !isBundled(function) && !function.result && function.body != nullptr;
}

}  // namespace

Roles::Roles(const Model& model) : model_(&model) {
  for (const Sig* sig : model.sigs) {
    if (sig->isVariable && isDeclared(*sig)) mutables_.insert(sig->id);
  }
  for (const Field* field : model.fields) {
    if (field->isVariable && !field->isDefined) mutables_.insert(field->id);
  }
  for (const Function* function : model.functions) {
    if (!isPredicate(*function) || !looksAhead(*function->body)) continue;
    if (spansTrace(*function->body) || dispatches(*function->body)) continue;
    Action& action = actions_.emplace_back(Action{function});
    action.written = writtenBy(action, *function->body);
  }
  if (!model.hasVariableRelations) findActionsOverAtoms(model);
  for (const Function* function : model.functions) {
    if (!isBundled(*function))
      forEachReached(*function->body, [&](const Expr& node) { called_.insert(node.function); });
  }
  dropScenarios(model);
  findParts();

  const auto use = [&](const Expr& node) {
    if (node.op == Op::Call) used_.insert(node.function);
  };
  for (const Constraint& constraint : model.constraints) {
    forEachReached(*constraint.formula, use);
    if (isFact(constraint)) findInitial(*constraint.formula, true);
  }
  for (const Command& command : model.commands) {
    if (command.formula == nullptr) continue;
    forEachReached(*command.formula, use);
    findInitial(*command.formula, false);
  }
}

void Roles::findActionsOverAtoms(const Model& model) {
  std::vector<Action> readings;
  for (const Function* function : model.functions) {
    if (!isPredicate(*function) || dispatches(*function->body)) continue;
    std::ranges::move(readingsOf(*function), std::back_inserter(readings));
  }
  for (const Action& reading : readings) {
    const Sig* sig = soleSigOf(reading.before->type);
    const bool ordered = std::ranges::count(model.orderings, sig, &Ordering::elements) > 0;
    if (reading.written.empty() || stateSigOf(sig->type) != nullptr) continue;
    if (updates(reading, ordered)) stateSigs_.push_back(sig);
  }
  for (Action& reading : readings) {
    if (stateSigOf(reading.before->type) == nullptr || actionOf(reading.function)) continue;
    actions_.push_back(std::move(reading));
  }
  for (const Field* field : model.fields) {
    if (!isDeclared(*field->owner) || field->isDefined) continue;
    for (const Sig* state : stateSigs_) {
      if (stateColumnOf(*field, *state) != StateColumn::None) mutables_.insert(field->id);
    }
  }
}

/// A predicate that is only there to be run, and leaves every update to the action that it calls.
void Roles::dropScenarios(const Model& model) {
  std::set<const Function*> called = called_;
  const auto note = [&](const Expr& node) { called.insert(node.function); };
  for (const Constraint& constraint : model.constraints) forEachReached(*constraint.formula, note);
  std::set<const Paragraph*> run;
  for (const Command& command : model.commands) {
    if (command.kind == CommandKind::Run) run.insert(command.target);
    if (command.kind == CommandKind::Check && command.formula)
      forEachReached(*command.formula, note);
  }
  std::set<const Function*> scenarios;
  for (const Action& action : actions_) {
    if (called.contains(action.function) || !run.contains(action.function->paragraph)) continue;
    const std::vector<const Expr*> statements = conjunctsOf(innermostBlock(*action.function->body));
    const auto isStep = [&](const Expr* each) { return actionOf(each->function) != nullptr; };
    const auto isUpdate = [&](const Expr* each) {
      return each->op == Op::Equal && !each->negated && !writtenBy(action, *each).empty();
    };
    if (std::ranges::any_of(statements, isStep) && std::ranges::none_of(statements, isUpdate))
      scenarios.insert(action.function);
  }
  std::erase_if(actions_, [&](const Action& each) { return scenarios.contains(each.function); });
}

void Roles::findParts() {
  const std::vector<Action> alone = actions_;
  for (const Action& whole : alone) {
    forEachReached(*whole.function->body, [&](const Expr& node) {
      if (node.op != Op::Call) return;
      const auto part = std::ranges::find(actions_, node.function, &Action::function);
      if (part == actions_.end()) return;
      part->isPart = true;
      part->written.insert(whole.written.begin(), whole.written.end());
    });
  }
}

void Roles::findInitial(const Expr& formula, bool inFact) {
  forEachReached(formula, [&](const Expr& node) {
    if (node.op != Op::Call || !isPredicate(*node.function) || actionOf(node.function)) return;
    const auto isFirstState = [&](const Expr* argument) {
      return isFirstOfOrdering(*argument) && stateSigOf(argument->type) != nullptr;
    };
    if (std::ranges::any_of(node.operands, isFirstState)) initial_.insert(node.function);
  });
  if (!inFact) return;
  for (const Expr* conjunct : conjunctsOf(formula)) {
    if (conjunct->op != Op::Call || !isPredicate(*conjunct->function)) continue;
    const Expr& body = *conjunct->function->body;
    if (reaches(body, [](const Expr& node) { return isTemporal(node.op); })) {
      if (followed_.insert(conjunct->function).second) findInitial(body, true);
    } else if (stateSigs_.empty() && intersects(relationsIn(body), mutables_)) {
      initial_.insert(conjunct->function);
    }
  }
}

const Action* Roles::actionOf(const Function* function) const {
  const auto found = std::ranges::find(actions_, function, &Action::function);
  return found == actions_.end() ? nullptr : &*found;
}

const Action* Roles::actionAround(Span span) const {
  const auto found = std::ranges::find_if(actions_, [&](const Action& action) {
    return action.function->paragraph->span.contains(span);
  });
  return found == actions_.end() ? nullptr : &*found;
}

RelationSet Roles::governed() const {
  if (actions_.size() < 2) return mutables_;
  RelationSet written;
  for (const Action& action : actions_)
    written.insert(action.written.begin(), action.written.end());
  std::erase_if(written, [&](RelationId relation) { return !mutables_.contains(relation); });
  return written;
}

const Sig* Roles::stateSigOf(const Type& type) const {
  const auto found = std::ranges::find_if(
      stateSigs_, [&](const Sig* state) { return !type.empty() && isSubtype(type, state->type); });
  return found == stateSigs_.end() ? nullptr : *found;
}

RelationSet Roles::writtenBy(const Action& action, const Expr& formula) const {
  if (action.after != nullptr)
    return FieldsAtState(*stateSigOf(action.after->type)).in(formula, action.after);
  RelationSet written;
  forEachReached(formula, [&](const Expr& node) {
    if (node.op == Op::Prime || node.op == Op::After) written.merge(relationsIn(node));
  });
  std::erase_if(written, [&](RelationId relation) { return !mutables_.contains(relation); });
  return written;
}

const Expr* Roles::valueIn(const Expr* state, RelationId relation, ExprFactory& factory) const {
  const Field* field = fieldOf(*model_, relation);
  const Expr* whole = field != nullptr ? factory.reference(*field)
                                       : factory.reference(*model_->sigs[index(relation)]);
  if (state == nullptr) return whole;
  const Sig* sig = stateSigOf(state->type);
  if (field == nullptr || sig == nullptr) return nullptr;
  switch (stateColumnOf(*field, *sig)) {
    case StateColumn::First: return factory.make(Op::Join, {state, whole});
    case StateColumn::Last: return factory.make(Op::Join, {whole, state});
    case StateColumn::None: break;
  }
  return nullptr;
}

const Expr* Roles::valueBefore(const Action& action, RelationId relation,
                               ExprFactory& factory) const {
  return valueIn(action.before ? factory.reference(*action.before) : nullptr, relation, factory);
}

const Expr* Roles::valueAfter(const Action& action, RelationId relation,
                              ExprFactory& factory) const {
  if (action.after != nullptr) return valueIn(factory.reference(*action.after), relation, factory);
  return factory.make(Op::Prime, {valueIn(nullptr, relation, factory)});
}

StateColumn stateColumnOf(const Field& field, const Sig& state) {
  if (isSubtype(state.type, field.owner->type)) return StateColumn::First;
  const Type last = column(field.type, field.arity - 1);
  return !last.empty() && isSubtype(last, state.type) ? StateColumn::Last : StateColumn::None;
}

bool isFirstOfOrdering(const Expr& expr) {
  return expr.op == Op::Call && expr.operands.empty() && isBundled(*expr.function) &&
         expr.function->name == "first";
}

bool dispatches(const Expr& formula) {
  switch (formula.op) {
    case Op::Call: return !isBundled(*formula.function);
    case Op::Or: return dispatches(formula.operand(0)) && dispatches(formula.operand(1));
    case Op::Block: {
      // A predicate that only calls another is an action of its own: `send[m] { move[m, Sent] }`.
      const bool single = formula.operands.size() == 1;
      return single && formula.body().op != Op::Call && dispatches(formula.body());
    }
    case Op::ForSome:
    case Op::Let: return dispatches(formula.body());
    default: return false;
  }
}

const Expr& innermostBlock(const Expr& body) {
  const Expr* block = &body;
  for (const Expr* node = &body;;) {
    const bool wraps = node->op == Op::Let || (node->op == Op::Block && node->operands.size() == 1);
    if (!wraps) return *block;
    node = &node->body();
    if (node->op == Op::Block) block = node;
  }
}

}  // namespace assay
