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
    Exploration,  ///< any claims, and every instance stays reachable
    Verdict,      ///< only `base`, so renamings can be ruled out for good
  };

  Problem(const Model& model, Scope scope, std::span<const Claim> base, Semantics semantics,
          Stop stop, Use use);

  /// Assumptions under which the solutions are the traces of `length` states that satisfy the base
  /// and the claims.
  Literals assume(std::span<const Claim> claims, unsigned length);
  Literal literalOf(Claim claim, unsigned length);
  Literal literalOnWitnesses(Claim claim, unsigned length, std::span<const Binding> witnesses);
  /// An assumption that rules out many renamings of each instance, but never all.
  Literal symmetryBreaker();

  /// Calls `visit` for each tuple that the relations may have in a trace, static ones once.
  void forEachCell(unsigned length,
                   FunctionRef<void(RelationId, unsigned state, const Cell&)> visit) const;
  /// One literal for each open tuple, true where a solution agrees with `instance`.
  [[nodiscard]] Literals agreementWith(const Instance& instance, unsigned length) const;
  Literal loopsTo(std::size_t state, unsigned length);

  /// The solver's last solution. Throws `InternalError` unless the evaluator agrees that it
  /// satisfies the base and the claims.
  Instance confirmedSolution(std::span<const Claim> claims, unsigned length,
                             std::shared_ptr<const Universe> universe = nullptr);

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] const Scope& scope() const { return scope_; }
  [[nodiscard]] const Bounds& bounds() const { return bounds_; }
  Circuit& circuit() { return circuit_; }
  Solver& solver() { return solver_; }
  [[nodiscard]] std::uint64_t work() const { return circuit_.size() + solver_.conflicts(); }

 private:
  Literal baseAt(unsigned length);
  TupleSet solved(const Matrix& matrix, unsigned arity);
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
  Encoder encoder_;
  std::map<unsigned, Literal> bases_;
  std::optional<Literal> symmetryBreaker_;
};

}  // namespace assay
