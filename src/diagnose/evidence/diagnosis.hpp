#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "diagnose/evidence/evidence.hpp"
#include "diagnose/evidence/question.hpp"
#include "flack/pairs.hpp"
#include "query/conflict.hpp"
#include "query/consequences.hpp"
#include "source/codes.hpp"

namespace assay {

/// What reports call a suspect; a `Mistake` says more.
enum class SuspectKind : std::uint8_t { Wrong, Conflict, Missing, Declaration, Scope, Assertion };

enum class Mistake : std::uint8_t {
  Expression,  ///< something written is wrong
  TooStrong,   ///< something written rules out what should be possible
  Guard,
  Frame,
  Update,     ///< an action does not say how a relation changes
  Initial,    ///< the initial condition lacks a value
  Condition,  ///< another predicate lacks a statement
  Fact,
  Fairness,
  Stutter,
  Step,  ///< the choice among the actions leaves one out
  Declaration,
  Scope,
  Overflow,
  Assertion,
};

SuspectKind kindOf(Mistake mistake);
/// Whether its correction is one more statement or fact, which can only forbid.
bool lacksConstraint(Mistake mistake);

/// What an expression evaluates to in the two instances of one pair, in the pair's `AtomNames`.
struct Observation {
  struct Operand {
    Span span;
    std::string value;
  };

  std::size_t command = 0;  ///< `Command::index`
  std::size_t pair = 0;
  std::string bindings;  ///< "s = State$3"; empty for a closed expression
  std::string inCounterexample;
  std::string inNearest;
  std::optional<std::size_t> step;
  /// The relations that it compares, in the counterexample.
  std::vector<Operand> operands;
};

/// A fix whose text has been read again and solved from scratch.
struct VerifiedFix : Fix {
  Consequences consequences;
  /// It changes what a `run` asks for, and not the model.
  bool changesQuestion = false;
};

/// Why a place is suspected. `prose` puts it into words.
struct Rationale {
  /// The paragraph that lacks something, or the one that the suspect is in.
  const Paragraph* paragraph = nullptr;
  /// What is left free, or declared.
  RelationSet relations;
  /// The action says something of them, but not all.
  bool partly = false;
  /// A few of their tuples that set the first counterexample apart from its nearest instance.
  struct Difference {
    RelationId relation{};
    bool lacking = false;
    std::string tuple;
  };
  std::vector<Difference> differences;
  std::optional<std::size_t> differingStep;
  /// The actions that need fairness, or the predicates that no fact calls.
  std::vector<const Function*> predicates;
  /// A `run` that asks for what violates the assertion.
  const Command* opposingRun = nullptr;
  /// How an assertion was found to claim too much.
  enum class Overclaim : std::uint8_t { Unknown, BeyondNeighbours, AnyTwoAlike };
  Overclaim overclaim = Overclaim::Unknown;
  /// The `for` clause that suffices.
  std::string scope;
  /// The expression that overflows.
  Span overflow;
  unsigned bitWidth = 0;
  /// Why the text is seldom meant, if it is.
  std::string_view oddity;
  /// The known trap that explains it, and the warning's own words if there is a warning to quote.
  std::optional<Code> code;
  std::string trap;
  /// Whether a correction was found, and whether the solver has proved that it passes.
  bool corrected = false;
  bool proved = false;

  void quote(const Diagnostic& warning) {
    code = warning.code;
    trap = warning.message;
  }
};

struct Suspect {
  Span span;
  SuspectKind kind = SuspectKind::Wrong;
  double score = 0;
  Mistake mistake = Mistake::Expression;
  /// The estimated chance that this is the mistake. The published method has none.
  std::optional<double> confidence;
  Rationale rationale;
  Evidence evidence;
  /// The operator to look at, as written; empty if none stands out.
  std::string op;
  /// The calls through which the command or a fact reaches it, outermost first.
  std::vector<Span> callChain;
  std::vector<Observation> observations;
  /// The likeliest correction here, if that is credible. It need not make every command pass.
  std::optional<Fix> suggestion;
  std::optional<VerifiedFix> fix;
  /// Null when the suspect is not an expression.
  const Expr* node = nullptr;
  /// It lies within or around a better suspect, or rewords it, so a short list leaves it out.
  bool nested = false;
};

/// Why one command fails.
struct Diagnosis {
  const Command* command = nullptr;
  std::vector<Pair> pairs;
  std::vector<Suspect> suspects;  ///< best first
  std::optional<Conflict> conflict;
  /// For a command without an instance: a clause with which it has one, or else the largest ones
  /// with which it was shown to have none.
  std::string sufficientScope;
  std::vector<std::string> insufficientScopes;
  /// It undoes recent changes, after which the command passes.
  std::optional<Fix> reversal;
  /// The nearest instance is one of the model without the statements of the conflict.
  bool nearestIgnoresConflict = false;
  /// It has a counterexample, and a whole search has found no fix for it.
  bool mayBeDesignFlaw = false;
};

/// A hypothesis with the measures that it was ranked by.
struct ListedHypothesis {
  Span span;
  Mistake mistake = Mistake::Expression;
  Evidence evidence;
  std::optional<Fix> correction;
  /// Hypotheses of one search compete with each other.
  std::size_t search = 0;
  /// Those of one group add up to one confidence.
  std::size_t group = 0;
};

struct Localization {
  std::vector<Diagnosis> diagnoses;  ///< one for each failing command, in order
  std::vector<Suspect> suspects;     ///< over all of them, best first
  /// How many of the first suspects are separate mistakes, each behind other commands.
  std::size_t mistakes = 1;
  std::vector<VerifiedFix> fixes;            ///< best first, if they were asked for
  std::vector<ListedHypothesis> hypotheses;  ///< if they were asked for
  /// For the first search, the measures of the chance that none of its hypotheses is right.
  std::vector<Evidence> unexplained;
  /// What would best tell the suspects apart, if one was asked for and is still needed.
  std::optional<Question> question;
  /// Answers that no model can satisfy together, if there are such.
  std::vector<const Command*> contradictoryAnswers;
  /// Some corrections were left untried for want of time or budget, which lowers the confidence.
  bool leftUntried = false;
  bool complete = true;  ///< false if it was stopped early
};

/// Runs `work` unless the localization was stopped, and notes if it is.
void untilStopped(Localization& localization, FunctionRef<void()> work);

}  // namespace assay
