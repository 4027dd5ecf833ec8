#pragma once

#include <map>
#include <optional>
#include <set>
#include <vector>

#include "model/factory.hpp"
#include "roles/reach.hpp"

namespace assay {

/// A predicate that relates one state to the next.
struct Action {
  const Function* function = nullptr;
  /// Where states are atoms, the parameters or `let` names for the two. Null where primes are used.
  const Variable* before = nullptr;
  const Variable* after = nullptr;
  /// The mutable relations whose next value it speaks of, itself or in the actions it is part of.
  RelationSet written;
  /// Another action calls it, as it would a shared frame condition.
  bool isPart = false;

  /// Whether a formula in its body speaks of the next state.
  [[nodiscard]] bool isEffect(const Expr& formula) const {
    return after != nullptr ? mentions(formula, after) : looksAhead(formula);
  }
};

/// What a model's predicates are for, as far as their form shows. Names play no part in it.
class Roles {
 public:
  explicit Roles(const Model& model);

  [[nodiscard]] const std::vector<Action>& actions() const { return actions_; }
  /// Null unless the function is an action.
  [[nodiscard]] const Action* actionOf(const Function* function) const;
  /// The action whose text this is part of, or null.
  [[nodiscard]] const Action* actionAround(Span span) const;
  /// Whether the predicate is applied to the first state only.
  [[nodiscard]] bool isInitial(const Function* function) const {
    return initial_.contains(function);
  }
  /// Whether a fact or a command leads to the function.
  [[nodiscard]] bool isUsed(const Function* function) const { return used_.contains(function); }

  /// Whether some function of the user's calls it, whether or not that one is used.
  [[nodiscard]] bool isCalledByFunction(const Function* function) const {
    return called_.contains(function);
  }

  /// The `var` relations, and the fields that have a column for the state.
  [[nodiscard]] const RelationSet& mutables() const { return mutables_; }
  /// Those among them that the actions look after. What none of several writes is defined in some
  /// other way.
  [[nodiscard]] RelationSet governed() const;
  /// The sigs whose atoms are states.
  [[nodiscard]] const std::vector<const Sig*>& stateSigs() const { return stateSigs_; }
  /// The one of them that holds the type's atoms, or null.
  [[nodiscard]] const Sig* stateSigOf(const Type& type) const;

  /// The mutable relations whose next value a formula in the action's body speaks of.
  [[nodiscard]] RelationSet writtenBy(const Action& action, const Expr& formula) const;

  /// A mutable relation in the state that `state` stands for, or now if that is null: `s.f`, `f.t`
  /// or `f`. Null if the relation has no column for such a state.
  const Expr* valueIn(const Expr* state, RelationId relation, ExprFactory& factory) const;
  const Expr* valueBefore(const Action& action, RelationId relation, ExprFactory& factory) const;
  const Expr* valueAfter(const Action& action, RelationId relation, ExprFactory& factory) const;

 private:
  void findActionsOverAtoms(const Model& model);
  void dropScenarios(const Model& model);
  void findParts();
  void findInitial(const Expr& formula, bool inFact);

  const Model* model_;
  std::vector<Action> actions_;
  std::set<const Function*> initial_;
  std::set<const Function*> used_;
  std::set<const Function*> called_;
  /// The predicates in which `findInitial` has looked for further calls.
  std::set<const Function*> followed_;
  RelationSet mutables_;
  std::vector<const Sig*> stateSigs_;
};

enum class StateColumn : std::uint8_t { None, First, Last };

/// Where the field keeps the atoms of the state sig: `s.f` or `f.t`.
StateColumn stateColumnOf(const Field& field, const Sig& state);

/// Whether the expression is the `first` of an ordering.
bool isFirstOfOrdering(const Expr& expr);

/// Whether the formula only chooses among actions, as a transition relation does.
bool dispatches(const Expr& formula);

/// The formula within the `let`s and single-statement blocks that a body starts with: the innermost
/// block, where its statements stand.
const Expr& innermostBlock(const Expr& body);

}  // namespace assay
