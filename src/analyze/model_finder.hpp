#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "encode/scope.hpp"
#include "instance/evaluator.hpp"
#include "instance/instance.hpp"
#include "support/stop.hpp"

namespace assay {

enum class Verdict : std::uint8_t { Sat, Unsat, Unknown, Error };

struct Outcome {
  /// `Unknown` when the conflict budget ran out; never `Error`.
  Verdict verdict = Verdict::Unknown;
  /// Present if the verdict is `Sat`, and confirmed by the evaluator.
  std::optional<Instance> instance;
  /// An `Unsat` that was proved for traces beyond the scope's length too.
  bool complete = false;
  /// The instance is not known to be a shortest trace.
  bool mayHaveShorter = false;
};

/// Limits in work rather than time, so that results are the same on every run.
struct Budget {
  std::optional<std::int64_t> conflicts;
};

struct SolveOptions {
  Budget budget;
  /// Try short traces first. Otherwise go straight to the longest, which covers them all.
  bool shortestTrace = true;
  /// Drop atoms and tuples, within the budget, until none can go alone.
  bool small = false;
  /// Nonzero: steer the search by this seed, for instances that are unlike each other.
  std::uint64_t seed = 0;
  /// Look at traces of at most this many states, in place of the scope's longest.
  std::optional<unsigned> mostSteps;
  /// Instances of this finder's universe that the answer must differ from.
  std::span<const Instance> exclude;
};

struct NearestOptions {
  Budget budget;
  /// Every sig that is neither `var` nor a subset keeps exactly the target's atoms.
  bool keepAtoms = false;
  /// Claims that the answer must satisfy with their skolemized variables fixed to the target's
  /// witnesses: for `{all x: A | some x.f, true}`, that the same x is in A and now has `some x.f`.
  /// This works for variables over sets too, where the claim itself could not be solved.
  std::span<const Claim> onWitnesses;
};

/// Finds instances within one scope on one incremental solver. Any closed formula of the model or
/// of an edited copy may be claimed; what was encoded or learnt for earlier claims is reused.
///
/// Members throw `Cancelled`, `LimitError`, `InternalError`, and `ModelError` for a claim that
/// cannot be solved, after which the finder is still usable. One thread at a time.
class ModelFinder {
 public:
  /// `base` holds in every answer. The solver simplifies it for good, so it is the faster place for
  /// whatever never changes. Nothing else is implied but the shape described at `Constraint`, and
  /// that ordered sigs keep the order of their atoms where those are interchangeable.
  ModelFinder(const Model& model, const Scope& scope, std::span<const Claim> base,
              Semantics semantics = {}, Stop stop = {});
  ModelFinder(ModelFinder&&) noexcept;
  ModelFinder& operator=(ModelFinder&&) noexcept;
  ~ModelFinder();

  Outcome solve(std::span<const Claim> claims, const SolveOptions& options = {});

  /// The instance of `claims` that differs from `target` in the fewest tuples, if there is one.
  /// Symmetry breaking is off for this search, since it could exclude the nearest instance.
  /// A trace is compared at the target's length if it can be, and else unrolled to a longer one.
  Outcome nearest(const Instance& target, std::span<const Claim> claims,
                  const NearestOptions& options = {});

  /// The indices of a minimal subset of `candidates` that has no instance together with `required`;
  /// absent if all together have one. Later candidates are kept in preference to earlier ones.
  /// If the budget runs out the subset may not be minimal, or is absent.
  std::optional<std::vector<std::size_t>> minimalCore(std::span<const Claim> required,
                                                      std::span<const Claim> candidates,
                                                      Budget budget = {});

  /// `foreign`, with its atoms renamed into this finder's universe; the names they were imported
  /// under are kept. Throws `ModelError` naming the cause if it does not fit the scope.
  [[nodiscard]] Instance adopt(const Instance& foreign) const;

  [[nodiscard]] const std::shared_ptr<const Universe>& universe() const;
  /// The tuples that a relation can have at all.
  [[nodiscard]] TupleSet upperBound(RelationId relation) const;
  /// Gates built and conflicts met so far: a measure of work that is the same on every run.
  [[nodiscard]] std::uint64_t work() const;
  /// The same weighed by the time it takes, in units of about one node of `Evaluator::work`.
  [[nodiscard]] std::uint64_t effort() const;

  class Search;

 private:
  std::unique_ptr<Search> search_;
};

/// Every constraint of the model, as a claim.
std::vector<Claim> constraintsOf(const Model& model);

/// What the command searches for: its body for a run, the opposite of its assertion for a check.
inline Claim goalOf(const Command& command) {
  return {command.formula, command.kind == CommandKind::Run};
}

/// The constraints, and last the command's goal.
std::vector<Claim> claimsOf(const Model& model, const Command& command);

}  // namespace assay
