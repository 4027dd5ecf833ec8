#include "analyze/paths.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "encode/encoder.hpp"
#include "encode/symmetry.hpp"

namespace assay {
namespace {

constexpr std::size_t kComparedDigits = 30;

void addLatches(const Relations& relations, const Circuit& circuit, Tableau& tableau) {
  for (const RelationId relation : relations.open()) {
    for (const Cell& cell : relations.at(relation, 0).cells) {
      // The atoms of a `var` sig that extends another are gates over those of its parent.
      const Literal next = relations.at(relation, 1).at(cell.tuple);
      if (circuit.kind(cell.present.node()) == Circuit::Kind::Input && next != cell.present)
        tableau.addLatch(cell.present, next);
    }
  }
}

/// Of the static relations only, since an invariant would have to follow a choice among first
/// states through time.
Literal staticSymmetryBreaker(const Relations& relations, const Bounds& bounds, Circuit& circuit) {
  std::vector<ComparedRelation> compared;
  for (const RelationId relation : relations.open()) {
    if (!relations.varies(relation))
      compared.push_back({&relations.at(relation, 0), bounds.upper(relation).arity()});
  }
  std::ranges::stable_sort(compared, {}, &ComparedRelation::arity);
  return breakSymmetries(circuit, bounds, compared, kComparedDigits);
}

}  // namespace

Paths pathsOf(const Model& model, const Scope& scope, std::span<const Claim> claims,
              Semantics semantics, const Stop& stop, Shortcuts shortcuts) {
  const bool reduces = shortcuts == Shortcuts::On;
  const Bounds bounds(model, scope, reduces ? Bounds::Reduction::Most : Bounds::Reduction::None);
  Paths paths{Circuit(stop)};
  Circuit& circuit = paths.circuit;
  Relations relations(model, bounds, reduces ? claims : std::span<const Claim>{}, circuit);
  relations.lasso(1);
  Tableau tableau(circuit);
  addLatches(relations, circuit, tableau);
  Encoder encoder(model, bounds, relations, circuit, semantics, stop, shortcuts);
  Literals literals;
  for (const Claim& claim : claims.first(claims.size() - 1))
    literals.push_back(encoder.encodeStep(claim, tableau, Encoder::Witnesses::Chosen));
  // An invariant is often inductive only for all atoms at once. Liveness is easier for one.
  Literal sought = encoder.encodeStep(claims.back(), tableau, Encoder::Witnesses::Grounded);
  if (!tableau.isReachability(sought))
    sought = encoder.encodeStep(claims.back(), tableau, Encoder::Witnesses::Chosen);
  literals.push_back(sought);
  if (reduces) literals.push_back(staticSymmetryBreaker(relations, bounds, circuit));
  paths.problem = tableau.finish(literals, relations.takeShape());
  return paths;
}

}  // namespace assay
