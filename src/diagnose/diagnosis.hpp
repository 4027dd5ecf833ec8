#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "edit/fix.hpp"
#include "instance/difference.hpp"
#include "instance/instance.hpp"
#include "source/diagnostic.hpp"

namespace assay {

enum class SuspectKind : std::uint8_t { Wrong, Conflict, Missing, Declaration, Scope, Assertion };

/// What a suspect evaluates to in the two instances of one pair, in the pair's `AtomNames`.
struct Observation {
  std::size_t command = 0;  ///< `Command::index`
  std::size_t pair = 0;
  std::string bindings;  ///< "s = State$3"; empty for a closed expression
  std::string inCounterexample;
  std::string inNearest;
};

struct Suspect {
  Span span;
  SuspectKind kind = SuspectKind::Wrong;
  double score = 0;
  /// The operator to look at, as written; empty if none stands out.
  std::string op;
  /// One plain sentence, with concrete values.
  std::string reason;
  /// The calls through which the command or a fact reaches it, outermost first.
  std::vector<Span> callChain;
  /// Other places that the reason speaks of.
  std::vector<Note> related;
  std::vector<Observation> observations;
  /// A verified fix at this place, if the search came across one.
  std::optional<Fix> fix;
  /// Null when the suspect is not an expression.
  const Expr* node = nullptr;
  /// It lies within or around a better suspect, so a short list leaves it out.
  bool nested = false;
};

/// A counterexample and the nearest instance that satisfies the assertion, over one universe.
struct Pair {
  Instance counterexample;
  /// Absent if nothing satisfies the assertion.
  std::optional<Instance> nearest;
  std::vector<Change> changes;
  /// For traces: the first state in which the two differ.
  std::optional<std::size_t> firstDifferingStep;
  /// For traces: the call of the action that leads the counterexample into that state.
  std::optional<Note> action;
};

/// Why one command fails.
struct Diagnosis {
  const Command* command = nullptr;
  std::vector<Pair> pairs;
  std::vector<Suspect> suspects;  ///< best first
  /// Constraints that cannot hold together, each in plain words; implicit ones included.
  std::vector<Note> conflict;
  /// Further findings, a sentence each: "with scope 4 there is an instance".
  std::vector<std::string> findings;
};

struct Localization {
  std::vector<Diagnosis> diagnoses;  ///< one for each failing command, in order
  std::vector<Suspect> suspects;     ///< over all of them, best first
  std::vector<Diagnostic> warnings;  ///< as for a check that passes vacuously
  bool complete = true;              ///< false if it was stopped early
};

}  // namespace assay
