#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <unordered_set>
#include <vector>

#include "analyze/move.hpp"
#include "analyze/problem.hpp"
#include "model/factory.hpp"

namespace assay {

/// Finds one instance of a command after another, shortest traces first. It throws what
/// `ModelFinder` does, and can then be used again.
class Enumerator {
 public:
  enum class Renamings : std::uint8_t {
    Skip,
    /// As the Analyzer does at symmetry 0: in a static model, each choice of atoms and of witnesses
    /// is an instance. Unlike the Analyzer, it gives none twice.
    Count,
  };

  /// Under `1.. steps`, it looks at traces of up to `scope.mostSteps` states.
  Enumerator(const Model& model, const Command& command, const Scope& scope, Semantics semantics,
             Stop stop, Renamings renamings);

  /// Counts an instance from elsewhere as seen. Only where renamings are skipped.
  void note(const Instance& instance);

  /// An instance that differs as `move` says from all those seen, if there is one. `from` supplies
  /// what the move keeps, and may be null for one that keeps nothing.
  std::optional<Instance> next(Move move, const Instance* from);

 private:
  /// What is known of the instances that one move can still reach.
  struct Frontier {
    /// By length: assuming it rules out the solutions that the solver has given.
    std::map<unsigned, Literal> unseen;
    std::unordered_set<std::uint64_t> fingerprints;
    /// How many of `seen_` are among them.
    std::size_t known = 0;
  };

  std::optional<Instance> nextOfLength(Move move, const Instance* from, unsigned length);
  Literals assumptionsFor(Move move, const Instance* from, unsigned length);
  /// True together where the part that `move` compares is as in the last solution.
  Literals comparedPart(Move move, const Instance& solution);
  [[nodiscard]] bool isNew(Move move, const Instance& instance);
  [[nodiscard]] std::uint64_t fingerprintOf(Move move, const Instance& instance) const;

  ExprFactory factory_;
  Problem problem_;
  Renamings renamings_;
  /// The witnesses that tell instances apart.
  std::vector<Skolem> skolems_;
  std::vector<Instance> seen_;
  std::map<Move, Frontier> frontiers_;
};

}  // namespace assay
