// Lists every instance of a tiny model. It takes nothing from the scopes, the bounds or the
// encoder.

#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

#include "instance/evaluator.hpp"

namespace assay::exhaustive {

/// `atoms` for each top-level sig, and one for a `one` sig.
inline std::shared_ptr<const Universe> universeOf(const Model& model, unsigned atoms,
                                                  unsigned bitWidth) {
  std::vector<Universe::Entry> entries;
  for (const Sig* sig : model.sigs) {
    if (sig->builtin == Sig::Builtin::No && sig->isTopLevel())
      entries.insert(entries.end(), sig->multiplicity == Multiplicity::One ? 1 : atoms, {sig});
  }
  return std::make_shared<Universe>(model, bitWidth, 1, std::move(entries));
}

class Lister {
 public:
  Lister(const Model& model, const std::shared_ptr<const Universe>& universe)
      : model_(model), partial_(emptyInstance(model, universe)) {
    choose(0);
  }

  /// Those of up to `steps` states that satisfy the facts and the declarations.
  std::vector<Instance> instances(unsigned steps) {
    std::vector<Instance> found;
    Instance trace{partial_.universe};
    extend(trace, steps, found);
    return found;
  }

 private:
  [[nodiscard]] std::vector<Tuple> candidatesFor(const Sig& sig) const {
    std::vector<Tuple> atoms;
    for (std::uint32_t atom = 0; atom < partial_.universe->size(); ++atom) {
      const auto holds = [&](const Sig* other) { return partial_.value(other->id).contains(atom); };
      const auto isTaken = [&](const Sig* sibling) {
        return sibling->id < sig.id && holds(sibling);
      };
      bool fits = std::ranges::any_of(sig.supersets, holds);
      if (!sig.isSubset())
        fits = sig.isTopLevel()
                   ? partial_.universe->entry(Atom{atom}).sig == &sig
                   : holds(sig.parent) && std::ranges::none_of(sig.parent->children, isTaken);
      if (fits) atoms.push_back(atom);
    }
    return atoms;
  }

  [[nodiscard]] std::vector<Tuple> candidatesFor(const Field& field) const {
    std::vector<Tuple> tuples{0};
    for (const Sig* column : field.type.products.front()) {
      std::vector<Tuple> longer;
      for (const Tuple start : tuples) {
        for (const Tuple atom : partial_.value(column->id))
          longer.push_back(start << partial_.universe->atomBits() | atom);
      }
      tuples = longer;
    }
    return tuples;
  }

  void choose(std::size_t relation) {
    if (relation == model_.relationCount()) {
      updateUniv(model_, partial_);
      states_.push_back(partial_.states[0]);
      return;
    }
    const Sig* sig = relation < model_.sigs.size() ? model_.sigs[relation] : nullptr;
    if (sig != nullptr && sig->builtin != Sig::Builtin::No) return choose(relation + 1);
    const std::vector<Tuple> all =
        sig != nullptr ? candidatesFor(*sig)
                       : candidatesFor(*model_.fields[relation - model_.sigs.size()]);
    for (std::size_t mask = 0; mask < std::size_t{1} << all.size(); ++mask) {
      TupleSet& value = partial_.states[0][relation];
      value = {value.arity(), partial_.universe->atomBits()};
      for (std::size_t at = 0; at < all.size(); ++at) {
        if ((mask >> at & 1U) != 0) value.insert(all[at]);
      }
      choose(relation + 1);
    }
  }

  [[nodiscard]] bool agreeOnStatics(const State& one, const State& other) const {
    const auto agrees = [&](const auto* relation) {
      return relation->isVariable || one[index(relation->id)] == other[index(relation->id)];
    };
    return std::ranges::all_of(model_.sigs,
                               [&](const Sig* sig) { return sig == model_.univ || agrees(sig); }) &&
           std::ranges::all_of(model_.fields, agrees);
  }

  void extend(Instance& trace, unsigned steps, std::vector<Instance>& found) const {
    for (trace.loop = 0; trace.loop < trace.states.size(); ++trace.loop) {
      Evaluator evaluator(model_, trace);
      const auto holds = [&](const Constraint& each) {
        return evaluator.satisfies({each.formula});
      };
      if (std::ranges::all_of(model_.constraints, holds)) found.push_back(trace);
    }
    if (trace.states.size() == steps) return;
    for (const State& state : states_) {
      if (!trace.states.empty() && !agreeOnStatics(trace.states[0], state)) continue;
      trace.states.push_back(state);
      extend(trace, steps, found);
      trace.states.pop_back();
    }
  }

  const Model& model_;
  Instance partial_;
  std::vector<State> states_;
};

}  // namespace assay::exhaustive
