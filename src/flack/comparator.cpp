// The paper's comparator: the tuples that differ give the atoms and relations that differ, and the
// fields that hold those atoms are inferred. The paper reads `FSM.stop` as a relation over states,
// so the atom of a `one sig` that owns a tuple is left out: no such join would ever contain it.
// The paper keeps what is common to all pairs. Here each pair has its own differences, since
// counterexamples that fail for different reasons have none in common.
#include "flack/comparator.hpp"

#include <algorithm>

namespace assay {
namespace {

bool holdsAny(const Instance& instance, const Field& field, const std::set<Atom>& atoms) {
  for (const State& state : instance.states) {
    const TupleSet& value = state[index(field.id)];
    for (const Tuple tuple : value) {
      for (unsigned column = 0; column < value.arity(); ++column) {
        if (atoms.contains(value.atom(tuple, column))) return true;
      }
    }
  }
  return false;
}

}  // namespace

Comparison comparePair(const Model& model, const Pair& pair) {
  const Instance& counterexample = pair.counterexample;
  Comparison diffs;
  std::set<Atom> touched;
  for (const Change& change : pair.changes) {
    diffs.differing.insert(change.relation);
    const auto atoms = counterexample.value(change.relation).atoms(change.tuple);
    touched.insert(atoms.begin(), atoms.end());
    const Sig* owner = counterexample.universe->entry(atoms.front()).sig;
    const bool singleton = atoms.size() > 1 && owner->multiplicity == Multiplicity::One;
    diffs.atoms.insert(atoms.begin() + (singleton ? 1 : 0), atoms.end());
  }
  diffs.involved = diffs.differing;
  for (const Field* field : model.fields) {
    if (field->owner->paragraph == nullptr || field->owner->paragraph->bundled) continue;
    if (holdsAny(counterexample, *field, touched)) diffs.involved.insert(field->id);
  }
  return diffs;
}

}  // namespace assay
