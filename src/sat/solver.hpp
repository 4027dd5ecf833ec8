#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sat/circuit.hpp"
#include "sat/constants.hpp"
#include "support/stop.hpp"

namespace assay {

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, OutOfBudget };

/// CaDiCaL, incrementally, on the literals of a circuit. A gate becomes clauses only when something
/// requires or assumes it, and only in the direction that is needed.
class Solver {
 public:
  /// `Refutation` leaves out CaDiCaL's phases of few restarts. They help to find solutions, but can
  /// make a long chain of easy deductions take many times as long.
  /// `Solution` has only those phases and simplifies late, to be as unlike
  /// `Refutation` as it can.
  enum class Aim : std::uint8_t { Either, Refutation, Solution };

  Solver(const Circuit& circuit, Stop stop, Aim aim = Aim::Either);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Is given each clause in DIMACS literals, with the gate that it is about.
  using ClauseReader = std::function<void(std::uint32_t gate, std::span<const int> clause)>;
  /// From now on clauses go to `reader`, and nothing can be solved. Variable 1 is false.
  void divertClauses(ClauseReader reader) { reader_ = std::move(reader); }
  /// Gives the clauses that `solve` would add first.
  void definePending();
  /// The DIMACS variable of an input, or 0 if no clause has it.
  [[nodiscard]] int variableOf(Literal input) const;

  /// Holds from now on.
  void require(Literal literal);
  /// The same for many. It first finds the gates that they leave only one value, and what only
  /// those read gets no clauses. That takes a few passes over the whole circuit.
  void requireAll(std::span<const Literal> literals);

  /// The calls that follow may meet this many conflicts in total; absent means no limit.
  void setBudget(std::optional<std::int64_t> conflicts);
  /// The same for about so much more `effort`.
  void allowEffort(std::uint64_t more);
  /// Throws `Cancelled` when stopped.
  Answer solve(std::span<const Literal> assumptions = {});

  /// In the last solution found, even if later calls found none. Any literal may be asked for.
  bool value(Literal literal);
  /// Directly after `Unsatisfiable`: whether the refutation used this assumption.
  bool inCore(Literal assumption);

  [[nodiscard]] std::uint64_t clauses() const { return clauseCount_; }
  [[nodiscard]] std::uint64_t conflicts() const;
  /// Grows with the time that solving has taken; see `ModelFinder::effort`. A `Stop` may ask during
  /// a call.
  [[nodiscard]] std::uint64_t effort() const;

 private:
  struct Engine;
  struct Node {
    int variable = 0;
    std::uint32_t valuedAt = 0;
    std::uint8_t definedAs = 0;  ///< a bit for each sign whose clauses were given
    bool value = false;
  };

  int toDimacs(Literal literal);
  [[nodiscard]] bool canInline(Literal literal) const;
  void addImplication(int premise, Literal conclusion);
  void addClause(Literal subject, int premise, std::span<const Literal> literals, bool negated);
  void appendToClause(Literal literal);
  void giveClause(Literal subject);
  void recordSolution();
  [[nodiscard]] std::uint64_t effortOfConflict() const;

  const Circuit* circuit_;
  std::unique_ptr<Engine> engine_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> inputs_;
  Constants constants_;
  Literals pending_;
  std::vector<int> clause_;
  ClauseReader reader_;
  int variableCount_ = 0;
  std::uint64_t clauseCount_ = 0;
  std::uint64_t effort_ = 0;
  std::uint32_t solution_ = 0;
  std::optional<std::uint64_t> lastConflict_;
  std::optional<std::uint64_t> lastEffort_;
  /// Those that `effort_` accounts for.
  std::uint64_t settledConflicts_ = 0;
};

}  // namespace assay
