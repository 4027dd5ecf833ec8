#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "encode/encoder.hpp"
#include "sat/solver.hpp"

namespace assay {

/// One scope's unknowns with a solver over them, and the ways between claims, literals and
/// instances. The searches are built on this.
class Problem {
 public:
  enum class Use : std::uint8_t {
    Counting,      ///< every instance that the Analyzer tells apart
    Exploration,   ///< any claims, and every instance stays reachable
    Verdict,       ///< only `base`, so renamings can be ruled out for good
    Confirmation,  ///< only `base`, and no shortcut is taken
  };

  Problem(const Model& model, Scope scope, std::span<const Claim> base, Semantics semantics,
          Stop stop, Use use, Solver::Aim aim = Solver::Aim::Either);

  /// Assumptions under which the solutions are the traces of `length` states that satisfy the base
  /// and the claims. The last says that the trace loops.
  Literals assume(std::span<const Claim> claims, unsigned length);
  Literal literalOf(Claim claim, unsigned length);
  Matrix matrixOf(const Expr& expression, unsigned length);
  Literal literalOnWitnesses(Claim claim, unsigned length, std::span<const Binding> witnesses);
  /// An assumption that rules out many renamings of each instance, but never all.
  Literal symmetryBreaker(unsigned length);

  /// Calls `visit` for each tuple that the relations may have in a trace, static ones once.
  void forEachCell(unsigned length,
                   FunctionRef<void(RelationId, unsigned state, const Cell&)> visit) const;
  /// One literal for each open tuple, true where a solution agrees with `instance`.
  [[nodiscard]] Literals agreementWith(const Instance& instance, unsigned length) const;
  /// The same for one state alone, or with none given, for the relations that never change.
  [[nodiscard]] Literals agreementAt(const Instance& instance, std::optional<unsigned> state) const;
  /// Those of a static problem, for the base's claims from the one at `first` on.
  std::vector<Skolem> requiredSkolems(std::size_t first);
  Literal loopsTo(std::size_t state, unsigned length);

  /// From the solver's last solution of `hard`, drops atoms and tuples until none can go alone.
  void shrink(Literals hard, unsigned length);
  /// The solver's last solution. Throws `InternalError` unless the evaluator agrees that it
  /// satisfies the base and the claims.
  Instance confirmedSolution(std::span<const Claim> claims, unsigned length,
                             std::shared_ptr<const Universe> universe = nullptr);

  /// A matrix's value in that solution.
  TupleSet solved(const Matrix& matrix, unsigned arity);

  /// The longest trace worth looking at. A shorter one can always be unrolled to it.
  [[nodiscard]] unsigned longest() const;
  [[nodiscard]] const std::vector<Claim>& base() const { return base_; }
  [[nodiscard]] Semantics semantics() const { return semantics_; }
  [[nodiscard]] const Stop& stop() const { return stop_; }
  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  Encoder& encoder() { return encoder_; }
  Circuit& circuit() { return circuit_; }
  Solver& solver() { return solver_; }
  [[nodiscard]] std::uint64_t work() const { return circuit_.size() + solver_.conflicts(); }
  [[nodiscard]] std::uint64_t clauses() const { return solver_.clauses(); }
  [[nodiscard]] std::uint64_t effort() const {
    return 40 * circuit_.size() + 3 * encoder_.visited() + solver_.effort();
  }

 private:
  [[nodiscard]] Shortcuts shortcuts() const {
    return use_ == Use::Confirmation ? Shortcuts::Off : Shortcuts::On;
  }
  const Literals& baseAt(unsigned length);
  void addWitnesses(std::span<const Claim> claims, unsigned length, Instance& instance);

  const Model* model_;
  Scope scope_;
  std::vector<Claim> base_;
  Semantics semantics_;
  Stop stop_;
  Use use_;
  Bounds bounds_;
  Circuit circuit_;
  Solver solver_;
  Relations relations_;
  std::optional<WitnessPinning> pinning_;
  Encoder encoder_;
  std::map<unsigned, Literals> bases_;
  std::map<unsigned, Literal> breakers_;
};

}  // namespace assay
