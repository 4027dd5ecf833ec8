#include "analyze/adopt.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "analyze/shape.hpp"
#include "source/diagnostic.hpp"

namespace assay {
namespace {

/// A one-to-one map from the atoms of a foreign instance to those of the bounds.
class Renaming {
 public:
  Renaming(const Model& model, const Bounds& bounds, const Instance& foreign)
      : model_(&model), bounds_(&bounds), foreign_(&foreign), images_(foreign.universe->size()) {
    placeBuiltins();
    for (const Ordering& ordering : model.orderings) placeInOrder(ordering);
    // Children follow their parents, so going backwards meets an atom's owner first.
    for (auto sig = model.sigs.rbegin(); sig != model.sigs.rend(); ++sig) {
      for (const State& state : foreign.states) {
        for (const Tuple atom : state[index((*sig)->id)]) place(atom, **sig);
      }
    }
  }

  [[nodiscard]] std::shared_ptr<const Universe> universe() const {
    const Universe& own = *bounds_->universe();
    std::vector<Universe::Entry> entries;
    for (std::uint32_t atom = own.integerCount(); atom < own.size(); ++atom) {
      entries.push_back(own.entry(static_cast<Atom>(atom)));
    }
    for (std::uint32_t atom = own.integerCount(); atom < images_.size(); ++atom) {
      const Universe::Entry& entry = foreign_->universe->entry(static_cast<Atom>(atom));
      if (images_[atom]) entries[index(*images_[atom]) - own.integerCount()].text = entry.text;
    }
    return std::make_shared<Universe>(*model_, own.bitWidth(), own.sequenceLength(),
                                      std::move(entries));
  }

  [[nodiscard]] std::optional<TupleSet> rename(const TupleSet& set) const {
    TupleSet result(set.arity(), bounds_->universe()->atomBits());
    for (const Tuple tuple : set) {
      std::vector<Atom> atoms = set.atoms(tuple);
      for (Atom& atom : atoms) {
        const std::optional<Atom> image = images_[index(atom)];
        if (!image) return std::nullopt;
        atom = *image;
      }
      result.insert(result.pack(atoms));
    }
    return result;
  }

 private:
  void placeBuiltins() {
    const Universe& theirs = *foreign_->universe;
    for (std::uint32_t i = 0; i < theirs.size(); ++i) {
      const auto atom = static_cast<Atom>(i);
      if (theirs.isInteger(atom)) images_[i] = atom;
      if (theirs.entry(atom).sig == model_->strings) {
        images_[i] = bounds_->universe()->atomOfString(theirs.entry(atom).text);
      }
    }
  }

  void placeInOrder(const Ordering& ordering) {
    if (!bounds_->isFixed(ordering.next->id) || ordering.elements->isEnum) return;
    const Sig& sig =
        ordering.elements->isSubset() ? *ordering.elements->supersets[0] : *ordering.elements;
    const TupleSet& first = foreign_->value(ordering.first->id);
    const TupleSet& next = foreign_->value(ordering.next->id);
    std::map<Atom, Atom> successors;
    for (const Tuple step : next) successors[next.atom(step, 1)] = next.atom(step, 2);
    if (first.empty()) return;
    for (Atom atom = first.atom(*first.begin(), 1); place(index(atom), sig);) {
      if (successors.contains(atom)) atom = successors[atom];
    }
  }

  bool place(Tuple atom, const Sig& sig) {
    const AtomRange owned = bounds_->atoms(sig).owned;
    std::uint32_t& used = used_[sig.id];
    if (images_[atom] || used == owned.size()) return false;
    images_[atom] = static_cast<Atom>(owned.begin + used++);
    return true;
  }

  const Model* model_;
  const Bounds* bounds_;
  const Instance* foreign_;
  std::vector<std::optional<Atom>> images_;
  std::map<RelationId, std::uint32_t> used_;
};

[[noreturn]] void refuseInstance(const std::string& cause) {
  throw ModelError(Code::BadInstance, {},
                   "the instance does not fit the model and scope: " + cause);
}

}  // namespace

Instance adoptInstance(const Model& model, const Scope& scope, const Bounds& bounds,
                       const Instance& foreign) {
  if (foreign.universe->bitWidth() != scope.bitWidth) {
    refuseInstance(fmt::format("its bit width is {}, but the command's is {}",
                               foreign.universe->bitWidth(), scope.bitWidth));
  }
  if (const auto violation = shapeViolation(model, scope, foreign)) refuseInstance(*violation);

  const Renaming renaming(model, bounds, foreign);
  Instance result = emptyInstance(model, renaming.universe(), foreign.states.size());
  result.loop = foreign.loop;
  for (std::size_t i = 0; i < model.relationCount(); ++i) {
    if (i < model.sigs.size() && model.sigs[i]->builtin != Sig::Builtin::No) continue;
    const auto relation = static_cast<RelationId>(i);
    for (std::size_t state = 0; state < foreign.states.size(); ++state) {
      std::optional<TupleSet> value = renaming.rename(foreign.value(relation, state));
      if (!value || !std::ranges::includes(bounds.upper(relation), *value)) {
        refuseInstance(fmt::format("`{}` has a tuple that its declaration does not allow",
                                   relationName(model, relation)));
      }
      result.states[state][i] = std::move(*value);
    }
  }
  updateUniv(model, result);
  for (const Binding& witness : foreign.witnesses) {
    if (std::optional<TupleSet> value = renaming.rename(witness.value)) {
      result.witnesses.push_back({witness.variable, std::move(*value)});
    }
  }
  return result;
}

Instance adoptInstance(const Model& model, const Scope& scope, const Instance& foreign) {
  return adoptInstance(model, scope, Bounds(model, scope, Bounds::Reduction::Orders), foreign);
}

}  // namespace assay
