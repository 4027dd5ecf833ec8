// A scope is an upper bound, and people write generous ones. An instance with few atoms is one of
// the whole scope too, is found many times sooner, and is easier to read.

#include "analyze/small_scopes.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <utility>

#include "analyze/adopt.hpp"
#include "analyze/decider.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

constexpr int kFewestSpareAtoms = 3;
constexpr int kGenerousSpareAtoms = 10;
constexpr std::uint64_t kEffortForInstance = 25'000'000;
/// Most checks have no counterexample, and a small one comes at once.
constexpr std::uint64_t kEffortForCounterexample = 3'000'000;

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

/// Takes what it spends off `effort`.
std::optional<Instance> findWithin(const Model& model, const Command& command, const Scope& scope,
                                   const AnalysisOptions& options, std::uint64_t& effort) {
  std::optional<Decider> decider;
  const Stop stop =
      options.stop.orWhen([&] { return decider && decider->problem().effort() > effort; });
  try {
    decider.emplace(model, scope, claimsOf(model, command), options.semantics, stop);
    Outcome outcome = decider->resume();
    effort -= std::min(effort, decider->problem().effort());
    return std::move(outcome.instance);
  } catch (const Cancelled&) {
    options.stop.check();
  }
  effort = 0;
  return std::nullopt;
}

std::optional<Instance> movedInto(const Model& model, const Scope& scope, const Instance& small) {
  try {
    return adoptInstance(model, scope, Bounds(model, scope, Bounds::Reduction::Orders), small);
  } catch (const ModelError&) {
    return std::nullopt;  // the whole scope is then searched as usual
  }
}

}  // namespace

bool isGenerous(const Model& model, const Scope& scope) {
  return withSpareAtoms(model, scope, kGenerousSpareAtoms - 1) != scope;
}

std::optional<Instance> findInSmallScopes(const Model& model, const Command& command,
                                          const Scope& scope, const AnalysisOptions& options) {
  std::uint64_t effort = command.expectsInstance() ? kEffortForInstance : kEffortForCounterexample;
  for (int spare = kFewestSpareAtoms; effort > 0; spare *= 2) {
    // A scope that is nearly as large would cost nearly as much.
    if (withSpareAtoms(model, scope, spare + spare / 2) == scope) break;
    if (const std::optional<Instance> found =
            findWithin(model, command, withSpareAtoms(model, scope, spare), options, effort))
      return movedInto(model, scope, *found);
  }
  return std::nullopt;
}

}  // namespace assay
