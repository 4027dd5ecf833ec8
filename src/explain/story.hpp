#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "instance/evaluator.hpp"
#include "roles/steps.hpp"

// Why a formula has its value in one instance. All of it is read off that instance, so none of it
// is a guess. Atoms and values are spelled as the text report spells them.

namespace assay::explain {

/// The value of one formula, with those of its variables and operands.
struct Evaluation {
  struct Variable {
    std::string name;
    std::string value;
  };
  struct Operand {
    Span span;
    /// Empty for the empty set.
    std::string value;
    /// The body of the user's function that it calls, if it is such a call.
    Span definition;
  };
  /// What a reader is likely to overlook about one operand.
  struct Remark {
    enum class Kind : std::uint8_t {
      EmptySide,   ///< a comparison has its value because this is empty
      EmptySides,  ///< and so is the other side
      EmptyRange,  ///< a quantifier has its value because this is empty
      Wrapped,     ///< this went beyond the integers
    };
    Kind kind = Kind::EmptySide;
    Operand on;
  };

  Span span;
  bool holds = false;
  std::optional<std::size_t> step;
  /// It has this value at every step from `step` on.
  bool forever = false;
  /// The predicate or function that it is written in, if a call led to it.
  const Function* within = nullptr;
  /// The outermost of the calls that led to it, if any did. Never more than one.
  std::vector<Evaluation> call;
  std::vector<Variable> variables;
  std::vector<Operand> operands;
  std::optional<Remark> remark;
  bool comparesNumbers = false;
};

/// That a relation has a tuple, or that it has none of some form.
struct Entry {
  RelationId relation{};
  /// An empty name stands for any atom. A column for the state or for a `one` sig is left out.
  std::vector<std::string> atoms;
  bool present = true;
};

/// What became of an entry at one point, and the statement that saw to it.
struct Effect {
  Entry entry;
  bool changed = true;
  /// The last atom that the tuple had before, where a field has one value.
  std::string replaces;
  /// Invalid if no statement constrains it there.
  Span statement;
};

/// One transition of the trace that bears on the failure.
struct Event {
  std::size_t step = 0;
  /// Null if no call of an action accounts for it.
  const Expr* call = nullptr;
  std::string action;
  std::vector<Effect> effects;
  /// Why it could happen. Absent if that is not known, and empty if it has no guard.
  std::optional<std::vector<Evaluation>> guards;
};

/// How a statement of the facts comes to allow the entries.
struct Permission {
  const Paragraph* paragraph = nullptr;
  Evaluation evaluation;
};

/// An action that does not fire in the loop of a trace.
struct Idler {
  const Function* function = nullptr;
  /// With its arguments.
  std::string action;
  RelationId writes{};
  std::size_t step = 0;
  /// The guard that stops it at that step. Absent if all are met.
  std::optional<Evaluation> obstacle;
};

struct Story {
  /// The formulas that decide it.
  std::vector<Evaluation> conclusions;
  /// The two sides of the equivalence that they are part of, if they are of one.
  std::vector<Evaluation> sides;
  /// Those that make it apply.
  std::vector<Evaluation> premises;
  /// The decisive entries that never change.
  std::vector<Entry> entries;
  /// Instead of `entries`, if that was asked for: each with the statement that forces it.
  std::vector<Effect> forced;
  std::vector<Permission> permissions;
  /// The relations of those entries that no fact mentions.
  std::vector<RelationId> unconstrained;
  /// The decisive entries that are so from the first state on.
  std::vector<Effect> initial;
  /// In the order of the trace.
  std::vector<Event> events;
  /// The actions that repeat forever, if the story is about what never happens.
  struct Loop {
    std::size_t from = 0;
    std::vector<std::string> actions;
    bool changesAnything = false;
    /// Actions that write what the story is about, and are not among those.
    std::vector<Idler> idlers;
  };
  std::optional<Loop> loop;
};

/// An instance with what is needed to evaluate formulas in it.
struct Scene {
  const Model& model;
  const Instance& instance;
  Semantics semantics;
  Stop stop;
};

struct Subject {
  const Expr& formula;
  /// For its free variables.
  std::span<const Binding> bindings;
  /// If given, the story says whether the facts or this goal force each decisive tuple.
  std::optional<Claim> goal;
};

/// Why the formula has the value that it has. `steps` are the instance's actions. Absent if that
/// takes too much work to tell.
std::optional<Story> storyOf(const Scene& scene, const Roles& roles, std::span<const Step> steps,
                             const Subject& subject);

}  // namespace assay::explain
