#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "analyze/check.hpp"
#include "explain/story.hpp"
#include "model/factory.hpp"

// Why there is no instance: what conflicts, how one thing leads to another, and what nearly works.

namespace assay::explain {

/// A statement or declaration of the model.
struct Written {
  Span span;
  /// The paragraph that holds its text. Null for the command that a model without any is given.
  const Paragraph* paragraph = nullptr;
  /// The fact or declaration that it is, or is part of. Null within a goal or an action.
  const Constraint* constraint = nullptr;
  /// It is required to be false.
  bool denied = false;
  enum class Role : std::uint8_t {
    Statement,
    Introduction,  ///< it declares a variable that the goal asks for
    Transitions,   ///< it says that every step is one of some actions
    Firing,        ///< it is the goal that the action of `paragraph` fires
    Premise,       ///< it is a premise of an assertion, and the goal is that it holds
    Inhabitation,  ///< it is the name of a sig, and the goal is that this has an atom
  };
  Role role = Role::Statement;
  /// The quantifiers, premises and `always` that it stands within, outermost first.
  std::vector<const Expr*> around;
  /// The call that gives its predicate's parameters their values, if there is just one.
  Span call;
  bool operator==(const Written&) const = default;
};

/// One thing that the scope says.
struct ScopeLimit {
  enum class Kind : std::uint8_t { AtMost, AtLeast, Ordered, Integers, Strings, Sequences, Steps };
  Kind kind = Kind::AtMost;
  const Sig* sig = nullptr;  ///< for the first three
  bool operator==(const ScopeLimit&) const = default;
};

/// One thing that the hierarchy of sigs says.
struct Kinship {
  enum class Kind : std::uint8_t { ApartFromSiblings, WithinParent };
  Kind kind = Kind::ApartFromSiblings;
  const Sig* sig = nullptr;
  bool operator==(const Kinship&) const = default;
};

using Citation = std::variant<Written, ScopeLimit, Kinship>;

/// Something simple that a step of an argument shows.
struct Lemma {
  enum class Kind : std::uint8_t {
    AtLeast,  ///< `subject` has `count` tuples or more
    AtMost,
    Has,  ///< `subject` has the atom `witness`
    Lacks,
    Holds,  ///< `subject` is a formula
    Fails,
    Unchanged,
    NeverFires,  ///< `subject` is an action
    GetsStuck,   ///< no sequence of actions is as long as the scope's longest trace
  };
  enum class When : std::uint8_t { Timeless, AtStep, Always };

  Kind kind = Kind::AtLeast;
  When when = When::Timeless;
  /// As Alloy text.
  std::string subject;
  /// Whether the subject is the name of a sig, or of a witness.
  enum class Form : std::uint8_t { Expression, Sig, Witness } form = Form::Expression;
  std::size_t count = 0;
  /// For `AtLeast`, a name that the argument gives to one of the atoms, if it does.
  std::string witness;
  /// For a formula that never holds, the action that it stops: wholly, or from taking one branch.
  const Function* stops = nullptr;
  bool stopsBranch = false;
  std::size_t step = 0;
};

/// The solver has confirmed that the conclusions follow from just what the step cites.
struct Inference {
  std::vector<Citation> cited;
  /// Positions in the argument.
  std::vector<std::size_t> earlier;
  /// Empty for the contradiction at the end, and for a step that only names the goal's variables.
  std::vector<Lemma> conclusions;
  /// The conclusions say no less than what is cited, and so need not be spelled out.
  bool restates = false;
};

/// A small instance of all but one member of the conflict.
struct NearMiss {
  Citation breaks;
  Instance instance;
  /// How it breaks a statement.
  std::optional<Evaluation> how;
  /// It satisfies only the rest of the conflict, since the model has another conflict too.
  bool ignoresRest = false;
};

struct Refutation {
  /// These cannot hold together.
  std::vector<Citation> conflict;
  /// None of its statements can be left out. False if it took too long to find out.
  bool isMinimal = true;
  /// Otherwise the model itself has no instance.
  bool needsGoal = true;
  /// The scope was varied to see which of its limits matter. Otherwise any may.
  bool limitsAreKnown = false;
  enum class Generality : std::uint8_t { ThisScope, AnyScopeButForOverflow, AnyScope };
  Generality generality = Generality::ThisScope;
  /// Empty if no short one was found.
  std::vector<Inference> argument;
  std::vector<NearMiss> nearMisses;

  Scope scope;
  /// The `for` clause.
  Span clause;
};

struct RefuteOptions {
  Semantics semantics;
  Stop stop;
  bool findsNearMisses = true;
  /// The share of the usual work that it may take.
  double patience = 1;
  /// If the goal is that this part of an assertion can hold, it is cited in place of the whole.
  Span premise;
};

/// The goal that the action fires at some step, or between some states.
Claim firingOf(const Model& model, const Action& action, ExprFactory& factory);

/// Why the facts and the goals have no instance in the scope. Absent if they have one, or if it
/// takes too long to find what conflicts. Throws `Cancelled`.
std::optional<Refutation> refutationOf(const Model& model, const Roles& roles,
                                       std::span<const Claim> goals, const Scope& scope,
                                       Span clause, const RefuteOptions& options);

}  // namespace assay::explain
