// A counterfactual, as in Amalgam (Nelson et al., FSE 2017): add or remove the tuple, and see which
// formula becomes false. It needs no knowledge of how an action or a frame condition is written.

#include "explain/forcing.hpp"

#include <algorithm>
#include <utility>

#include "explain/budgets.hpp"
#include "roles/reach.hpp"

namespace assay::explain {
namespace {

void toggle(TupleSet& value, const Pattern& pattern) {
  std::vector<Atom> atoms;
  for (const std::optional<Atom>& atom : pattern) atoms.push_back(*atom);
  const Tuple tuple = value.pack(atoms);
  value.contains(tuple) ? value.erase(tuple) : value.insert(tuple);
}

/// The ways to have the tuple otherwise, each as the tuples to toggle. A field with one value needs
/// another in its place.
std::vector<std::vector<Pattern>> alternativesTo(const Scene& scene, const Datum& datum,
                                                 std::optional<std::size_t> valueColumn) {
  std::vector<std::vector<Pattern>> ways{{datum.pattern}};
  if (!valueColumn) return ways;
  const std::size_t state = scene.instance.stateAt(datum.step);
  const TupleSet& value = scene.instance.value(datum.relation, state);
  const Type& type = fieldOf(scene.model, datum.relation)->type;
  for (const Type::Product& product : type.products) {
    for (const Tuple atom : scene.instance.value(product[*valueColumn]->id, state)) {
      Pattern other = datum.pattern;
      other[*valueColumn] = static_cast<Atom>(atom);
      const bool isOpposite = matchesIn(value, other).empty() == datum.present;
      if (isOpposite && ways.size() <= budgets::kListed) ways.push_back({datum.pattern, other});
    }
  }
  return ways;
}

Instance changed(const Scene& scene, const Datum& datum, const std::vector<Pattern>& toggled) {
  const Field* field = fieldOf(scene.model, datum.relation);
  const bool isVariable =
      field != nullptr ? field->isVariable : scene.model.sigs[index(datum.relation)]->isVariable;
  // The state must stand before the loop, or the change would come round again.
  const std::size_t lap = scene.instance.states.size() - scene.instance.loop;
  Instance instance =
      isVariable ? unrolled(scene.instance, std::max(scene.instance.loop, datum.step + 1) + lap)
                 : scene.instance;
  for (std::size_t state = 0; state < instance.states.size(); ++state) {
    if (isVariable && state != datum.step) continue;
    for (const Pattern& tuple : toggled)
      toggle(instance.states[state][index(datum.relation)], tuple);
  }
  updateUniv(scene.model, instance);
  return instance;
}

/// The innermost formula that the change gives another value.
Use culpritWithin(Reader& before, Reader& after, const Use& use) {
  for (const Use& part : before.partsOf(use)) {
    if (before.holds(part) != after.holds(part)) return culpritWithin(before, after, part);
  }
  return use;
}

const Constraint* brokenDeclaration(Reader& after, RelationId relation) {
  for (const Constraint& constraint : after.scene().model.constraints) {
    const bool isOwn = constraint.field != nullptr
                           ? constraint.field->id == relation
                           : constraint.sig != nullptr && constraint.sig->id == relation;
    if (isOwn && !isFact(constraint) && !after.holds({constraint.formula})) return &constraint;
  }
  return nullptr;
}

/// The last column, or the one before if that is for the state.
std::optional<std::size_t> valueColumnOf(const Model& model, RelationId relation) {
  const Field* field = fieldOf(model, relation);
  if (field == nullptr) return std::nullopt;
  const Multiplicity left = field->declaration.bound->leftMultiplicity;
  return field->arity - (left == Multiplicity::One || left == Multiplicity::Lone ? 2 : 1);
}

}  // namespace

std::optional<Forcing> forcingOf(Reader& reader, const Datum& tuple,
                                 std::span<const Use> formulas) {
  const Scene& scene = reader.scene();
  std::optional<Forcing> forcing;
  Span declaration;
  for (const auto& toggled :
       alternativesTo(scene, tuple, valueColumnOf(scene.model, tuple.relation))) {
    const Instance instance = changed(scene, tuple, toggled);
    Reader after({scene.model, instance, scene.semantics, scene.stop}, reader.frames());
    if (const Constraint* broken = brokenDeclaration(after, tuple.relation)) {
      declaration = broken->span;
      continue;
    }
    const auto broken = std::ranges::find_if(
        formulas, [&](const Use& each) { return !after.holds(each) && reader.holds(each); });
    if (broken == formulas.end()) return std::nullopt;
    if (!forcing) {
      const Use culprit = culpritWithin(reader, after, *broken);
      const bool isAtomic = reader.partsOf(culprit).empty() && !isQuantifier(culprit.node->op);
      forcing = {culprit.node->span, isAtomic ? dataBehind(after, culprit) : std::vector<Datum>{}};
    }
    if (toggled.size() == 1) break;
  }
  return forcing ? forcing : Forcing{declaration};
}

}  // namespace assay::explain
