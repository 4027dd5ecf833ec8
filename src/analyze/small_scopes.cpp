// A scope is an upper bound, and people write generous ones. An instance with few atoms is one of
// the whole scope too, is found many times sooner, and is easier to read.

#include "analyze/small_scopes.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>

#include "analyze/adopt.hpp"
#include "analyze/decider.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

constexpr int kFewestSpareAtoms = 3;
constexpr int kGenerousSpareAtoms = 10;
constexpr Decider::Style kForInstances{.aim = Solver::Aim::Solution, .breaksSymmetries = true};

/// Leaves the sig at most `spare` atoms besides those that it must have, which are returned.
int limit(const Sig& sig, int spare, Scope& scope) {
  int certain = 0;
  for (const Sig* child : sig.children) certain += limit(*child, spare, scope);
  SigLimit& own = scope.sigs[index(sig.id)];
  if (own.exact) return own.count;
  own.count = std::min(own.count, certain + spare);
  return certain;
}

Scope withSpareAtoms(const Model& model, Scope scope, int spare) {
  for (const Sig* sig : model.sigs) {
    if (sig->isTopLevel() && sig->builtin == Sig::Builtin::No) limit(*sig, spare, scope);
  }
  return scope;
}

/// A scope that is nearly as large would cost nearly as much.
bool isFarBelow(const Model& model, const Scope& scope, int spare) {
  return withSpareAtoms(model, scope, spare + spare / 2) != scope;
}

/// Too few atoms of one sig can crowd another's into a count that wraps around. The whole scope may
/// well have an honest instance.
bool needsOverflow(const Model& model, const Instance& instance, std::span<const Claim> claims,
                   const AnalysisOptions& options) {
  Semantics exact = options.semantics;
  exact.preventOverflow = false;
  exact.exactArithmetic = true;
  Evaluator evaluator(model, instance, exact, options.stop);
  return std::ranges::any_of(claims, [&](Claim claim) { return !evaluator.satisfies(claim); });
}

/// Absent if the instance will not do, for whatever reason: the whole scope is searched anyway.
std::optional<Instance> movedInto(const Model& model, const Scope& scope, const Instance& small,
                                  std::span<const Claim> claims, const AnalysisOptions& options) {
  try {
    if (needsOverflow(model, small, claims, options)) return std::nullopt;
    return adoptInstance(model, scope, small);
  } catch (const DiagnosticError&) {
    return std::nullopt;
  }
}

}  // namespace

bool hasSmallScopes(const Model& model, const Scope& scope) {
  return isFarBelow(model, scope, kFewestSpareAtoms);
}

bool isGenerous(const Model& model, const Scope& scope) {
  return withSpareAtoms(model, scope, kGenerousSpareAtoms - 1) != scope;
}

Scope shrunken(const Model& model, const Scope& scope, int spare) {
  return isGenerous(model, scope) && isFarBelow(model, scope, spare)
             ? withSpareAtoms(model, scope, spare)
             : scope;
}

Outcome findWithin(const Model& model, const Scope& scope, std::span<const Claim> claims,
                   const AnalysisOptions& options, std::uint64_t& effort) {
  std::optional<Decider> decider;
  const Stop stop =
      options.stop.orWhen([&] { return decider && decider->problem().effort() > effort; });
  try {
    decider.emplace(model, scope, claims, options.semantics, stop, kForInstances);
    Outcome outcome = decider->resume();
    effort -= std::min(effort, decider->problem().effort());
    return outcome;
  } catch (const Cancelled&) {
    options.stop.check();
  }
  effort = 0;
  return {};
}

std::optional<Instance> findInSmallScopes(const Model& model, const Scope& scope,
                                          std::span<const Claim> claims,
                                          const AnalysisOptions& options, std::uint64_t& effort) {
  for (int spare = kFewestSpareAtoms; effort > 0 && isFarBelow(model, scope, spare); spare *= 2) {
    const std::optional<Instance> found =
        findWithin(model, withSpareAtoms(model, scope, spare), claims, options, effort).instance;
    if (!found) continue;
    if (auto moved = movedInto(model, scope, *found, claims, options)) return moved;
  }
  return std::nullopt;
}

}  // namespace assay
