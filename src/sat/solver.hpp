#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sat/circuit.hpp"
#include "support/stop.hpp"

namespace assay {

enum class Answer : std::uint8_t { Satisfiable, Unsatisfiable, OutOfBudget };

/// CaDiCaL, incrementally, on the literals of a circuit. A gate becomes clauses only when something
/// requires or assumes it, and only in the direction that is needed.
class Solver {
 public:
  /// `Refutation` leaves out CaDiCaL's phases of few restarts. They help to find solutions, but can
  /// make a long chain of easy deductions take many times as long.
  enum class Aim : std::uint8_t { Either, Refutation };

  Solver(const Circuit& circuit, Stop stop, Aim aim = Aim::Either);
  Solver(const Solver&) = delete;
  Solver& operator=(const Solver&) = delete;
  ~Solver();

  /// Holds from now on.
  void require(Literal literal);

  /// The calls that follow may meet this many conflicts in total; absent means no limit.
  void setBudget(std::optional<std::int64_t> conflicts);
  /// Throws `Cancelled` when stopped.
  Answer solve(std::span<const Literal> assumptions = {});

  /// In the last solution found, even if later calls found none. Any literal may be asked for.
  bool value(Literal literal);
  /// Directly after `Unsatisfiable`: whether the refutation used this assumption.
  bool inCore(Literal assumption);

  [[nodiscard]] std::uint64_t conflicts() const;
  /// Grows with the time that solving has taken; see `ModelFinder::effort`.
  [[nodiscard]] std::uint64_t effort() const { return effort_; }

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
  void addClause(int premise, std::span<const Literal> literals, bool negated);
  void appendToClause(Literal literal);
  void definePending();
  void recordSolution();

  const Circuit* circuit_;
  std::unique_ptr<Engine> engine_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> inputs_;
  Literals pending_;
  int variableCount_ = 0;
  std::uint64_t clauseCount_ = 0;
  std::uint64_t effort_ = 0;
  std::uint32_t solution_ = 0;
  std::optional<std::uint64_t> lastConflict_;
};

}  // namespace assay
