#include "encode/relations.hpp"

#include <absl/container/flat_hash_set.h>
#include <fmt/format.h>

#include <algorithm>

#include "encode/limits.hpp"
#include "instance/multiplicity.hpp"
#include "sat/counter.hpp"
#include "source/diagnostic.hpp"

namespace assay {

Relations::Relations(const Model& model, const Bounds& bounds, std::span<const Claim> base,
                     Circuit& circuit)
    : model_(&model),
      bounds_(&bounds),
      circuit_(&circuit),
      algebra_(circuit, bounds.universe()->atomBits()),
      varies_(model.relationCount()),
      declared_(model.relationCount()),
      kinds_(model.sigs.size()) {
  absl::flat_hash_set<const Expr*> assumed;
  for (const Claim& claim : base) {
    if (claim.holds) assumed.insert(claim.formula);
  }
  for (const Constraint& constraint : model.constraints) {
    if (constraint.kind == ConstraintKind::FieldBound && assumed.contains(constraint.formula)) {
      declared_[index(constraint.field->id)] = true;
    }
  }
  const auto add = [&](RelationId relation, bool isVariable) {
    varies_[index(relation)] = isVariable;
    if (isVariable) tuplesPerState_ += bounds.upper(relation).size();
    if (!bounds.isFixed(relation)) open_.push_back(relation);
  };
  for (const Sig* sig : model.sigs) {
    if (sig->builtin != Sig::Builtin::No) continue;
    add(sig->id, sig->isVariable);
    if (!sig->isTopLevel()) continue;
    if (sig->isVariable) varies_[index(model.univ->id)] = true;
    chooseKinds(*sig);
  }
  for (const Field* field : model.fields) add(field->id, field->isVariable);
  addState();
}

void Relations::chooseKinds(const Sig& sig) {
  const Bounds::SigAtoms& atoms = bounds_->atoms(sig);
  std::vector<Cell> cells;
  for (const Tuple atom : atoms.certain) cells.push_back({atom, kTrue});
  Literals borrowed;
  for (Tuple atom = atoms.possible.begin; atom < atoms.possible.end; ++atom) {
    borrowed.push_back(sig.isTopLevel() && sig.isVariable ? kTrue : circuit_->input());
    cells.push_back({atom, borrowed.back()});
  }
  if (borrowed.size() > atoms.spare) {
    shape_.push_back(~Counter(*circuit_, borrowed).atLeast(atoms.spare + 1));
  }
  const Matrix& kind =
      *(kinds_[index(sig.id)] = std::make_unique<Matrix>(algebra_.gather(std::move(cells))));

  std::map<Tuple, Literals> claimants;
  for (const Sig* child : sig.children) {
    chooseKinds(*child);
    shape_.push_back(algebra_.subset(*kinds_[index(child->id)], kind));
    for (const Cell& cell : kinds_[index(child->id)]->cells) {
      claimants[cell.tuple].push_back(cell.present);
    }
  }
  for (const auto& [atom, literals] : claimants) shape_.push_back(atMostOne(*circuit_, literals));
}

Matrix Relations::unknown(RelationId relation) {
  Matrix result = Matrix::constant(bounds_->upper(relation).tuples());
  if (bounds_->isFixed(relation)) return result;
  for (Cell& cell : result.cells) cell.present = circuit_->input();
  return result;
}

Matrix Relations::sigIn(const Sig& sig, unsigned state) {
  if (sig.builtin != Sig::Builtin::No || sig.isSubset()) return unknown(sig.id);
  Matrix members = *kinds_[index(sig.id)];
  if (!sig.isVariable) return members;
  if (!sig.isTopLevel()) return algebra_.intersect(members, at(sig.parent->id, state));
  for (Cell& cell : members.cells) cell.present = circuit_->input();
  return members;
}

Matrix Relations::univIn(unsigned state) {
  std::vector<Cell> cells;
  for (const Sig* sig : model_->sigs) {
    if (!sig->isTopLevel()) continue;
    const std::vector<Cell>& members = at(sig->id, state).cells;
    cells.insert(cells.end(), members.begin(), members.end());
  }
  return algebra_.gather(std::move(cells));
}

void Relations::addState() {
  const auto state = static_cast<unsigned>(states_.size());
  Matrices& matrices = states_.emplace_back(model_->relationCount());
  const auto isNew = [&](RelationId relation) { return state == 0 || varies(relation); };
  for (const Sig* sig : model_->sigs) {
    if (sig == model_->univ || !isNew(sig->id)) continue;
    matrices[index(sig->id)] = std::make_unique<Matrix>(sigIn(*sig, state));
    matrices[index(sig->id)]->functional = matrices[index(sig->id)]->cells.size() <= 1;
  }
  matrices[index(model_->univ->id)] = std::make_unique<Matrix>(univIn(state));
  for (const Field* field : model_->fields) {
    if (!isNew(field->id)) continue;
    matrices[index(field->id)] = std::make_unique<Matrix>(unknown(field->id));
    // What is computed from the field may rely on its declaration only if every answer obeys that.
    matrices[index(field->id)]->functional =
        bounds_->isFixed(field->id) ||
        (declared_[index(field->id)] && !field->isDefined && isFunctional(field->declaration));
  }
  for (const Sig* sig : model_->sigs) constrainSig(*sig, state);
  for (const Field* field : model_->fields) constrainField(*field, state);
}

void Relations::constrainSig(const Sig& sig, unsigned state) {
  Matrix allowed;
  for (const Sig* superset : sig.supersets) {
    allowed = algebra_.unite(allowed, at(superset->id, state));
  }
  if (sig.isSubset()) {
    shape_.push_back(algebra_.subset(at(sig.id, state), allowed));
  } else if (sig.parent != nullptr && sig.parent->isVariable && !sig.isVariable) {
    shape_.push_back(algebra_.subset(at(sig.id, state), at(sig.parent->id, state)));
  }
}

void Relations::constrainField(const Field& field, unsigned state) {
  if (state > 0 && !field.isVariable && !field.owner->isVariable && !varies(model_->univ->id))
    return;
  const TupleSet& upper = bounds_->upper(field.id);
  const Matrix& owners = at(field.owner->id, state);
  const Matrix& univ = at(model_->univ->id, state);
  // A declaration keeps the other columns to atoms that exist; without it that is said here.
  const unsigned columns = declared_[index(field.id)] ? 1 : field.arity;
  for (const Cell& cell : at(field.id, state).cells) {
    for (unsigned column = 0; column < columns; ++column) {
      const Literal exists =
          (column == 0 ? owners : univ).at(index(upper.atom(cell.tuple, column)));
      if (exists != kTrue) shape_.push_back(circuit_->implies(cell.present, exists));
    }
  }
}

const Lasso& Relations::lasso(unsigned length) {
  if (const auto known = lassos_.find(length); known != lassos_.end()) return known->second;
  if (length > limits::kSteps || tuplesPerState_ * length > limits::kTuples) {
    throw LimitError({}, fmt::format("traces of {} states are beyond the limits of {} steps and {} "
                                     "tuples in all states together",
                                     length, limits::kSteps, limits::kTuples));
  }
  Lasso lasso{.length = length};
  while (model_->hasVariableRelations && states_.size() <= length) addState();
  Literals conditions;
  for (unsigned state = 0; state < length; ++state) {
    const Literal chosen = length == 1 ? kTrue : circuit_->input();
    lasso.loopsTo.push_back(chosen);
    lasso.onLoop.push_back(state + 1 == length ? kTrue : circuit_->any(lasso.loopsTo));
    Literals same;
    for (const RelationId relation : open_) {
      if (varies(relation))
        same.push_back(algebra_.equal(at(relation, state), at(relation, length)));
    }
    conditions.push_back(circuit_->implies(chosen, circuit_->all(same)));
  }
  conditions.push_back(exactlyOne(*circuit_, lasso.loopsTo));
  lasso.closed = circuit_->all(conditions);
  return lassos_.emplace(length, std::move(lasso)).first->second;
}

}  // namespace assay
