// Lists every instance of a tiny model, up to renaming. It takes the numbers of atoms from the
// scope, and nothing from the bounds or the encoder.

#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "encode/scope.hpp"
#include "instance/evaluator.hpp"

namespace assay::exhaustive {

inline bool isPrimitive(const Sig& sig) {
  return sig.builtin == Sig::Builtin::No && !sig.isSubset();
}

/// Each top-level sig has its atoms, and any of its descendants may take any of them.
inline std::shared_ptr<const Universe> universeOf(const Model& model, const Scope& scope) {
  std::vector<Universe::Entry> entries;
  for (const Sig* sig : model.sigs) {
    if (isPrimitive(*sig) && sig->isTopLevel())
      entries.insert(entries.end(), scope.sigs[index(sig->id)].count, {sig});
  }
  return std::make_shared<Universe>(model, scope.bitWidth, 1, std::move(entries));
}

class Lister {
 public:
  Lister(const Model& model, const Scope& scope)
      : model_(model),
        scope_(scope),
        partial_(emptyInstance(model, universeOf(model, scope))),
        members_(model.sigs.size()) {}

  /// Those that satisfy the facts and the declarations, or nothing if more than `most` states and
  /// traces would have to be tried.
  std::optional<std::vector<Instance>> instances(std::size_t most) && {
    left_ = most;
    classify(partial_.universe->integerCount(), 0);
    if (left_ == 0) return std::nullopt;
    return std::move(found_);
  }

 private:
  bool spend() { return left_ > 0 && --left_ > 0; }

  /// Gives each atom its most specific sig, or none. No formula can name an atom, so those of one
  /// top-level sig may as well take their sigs in ascending order, from `first` on.
  void classify(std::uint32_t atom, std::size_t first) {
    const Universe& universe = *partial_.universe;
    if (atom == universe.size()) return listTraces();
    const Sig* top = universe.entry(Atom{atom}).sig;
    if (universe.entry(Atom{atom - 1}).sig != top) first = 0;
    for (std::size_t at = first; at < model_.sigs.size() && left_ > 0; ++at) {
      std::vector<const Sig*> line;
      for (const Sig* sig = model_.sigs[at]; isPrimitive(*sig); sig = sig->parent)
        line.push_back(sig);
      if (line.empty() || line.back() != top) continue;
      for (const Sig* sig : line) members_[index(sig->id)].push_back(atom);
      classify(atom + 1, at);
      for (const Sig* sig : line) members_[index(sig->id)].pop_back();
    }
    classify(atom + 1, model_.sigs.size());
  }

  void listTraces() {
    for (const Sig* sig : model_.sigs) {
      const SigLimit& limit = scope_.sigs[index(sig->id)];
      const auto count = static_cast<int>(members_[index(sig->id)].size());
      if (isPrimitive(*sig) && (limit.exact ? count != limit.count : count > limit.count)) return;
    }
    states_.clear();
    chooseSig(0);
    Instance trace{partial_.universe};
    extend(trace);
  }

  void assign(RelationId relation, std::vector<Tuple> tuples) {
    TupleSet& value = partial_.states[0][index(relation)];
    value = {value.arity(), partial_.universe->atomBits(), std::move(tuples)};
  }

  template <typename Next>
  void forEachSubset(RelationId relation, const std::vector<Tuple>& all, const Next& next) {
    constexpr std::size_t kMostCandidates = 12;
    if (all.size() > kMostCandidates) left_ = 0;
    for (std::size_t mask = 0; left_ > 0 && mask < std::size_t{1} << all.size(); ++mask) {
      std::vector<Tuple> tuples;
      for (std::size_t at = 0; at < all.size(); ++at) {
        if ((mask >> at & 1U) != 0) tuples.push_back(all[at]);
      }
      assign(relation, std::move(tuples));
      next();
    }
  }

  void chooseSig(std::size_t at) {
    if (at == model_.sigs.size()) {
      updateUniv(model_, partial_);
      return chooseField(0);
    }
    const Sig& sig = *model_.sigs[at];
    const auto next = [&] { chooseSig(at + 1); };
    if (sig.builtin != Sig::Builtin::No) return next();
    std::vector<Tuple> atoms = members_[at];
    for (const Sig* superset : sig.supersets) {
      for (const Tuple atom : partial_.value(superset->id)) {
        if (std::ranges::count(atoms, atom) == 0) atoms.push_back(atom);
      }
    }
    if (sig.isSubset() || (sig.isVariable && sig.isTopLevel()))
      return forEachSubset(sig.id, atoms, next);
    // An atom comes and goes with its top-level sig, unless a static sig holds it.
    const auto isAbsent = [&](Tuple atom) {
      return !sig.isTopLevel() && !partial_.value(sig.parent->id).contains(atom);
    };
    if (std::erase_if(atoms, isAbsent) > 0 && !sig.isVariable) return;
    assign(sig.id, std::move(atoms));
    next();
  }

  void chooseField(std::size_t at) {
    if (!spend()) return;
    if (at == model_.fields.size()) return states_.push_back(partial_.states[0]);
    const Field& field = *model_.fields[at];
    for (const Ordering& ordering : model_.orderings) {
      if (ordering.first == &field) return chooseOrder(ordering, at);
      if (ordering.next == &field) return chooseField(at + 1);
    }
    std::vector<Tuple> tuples{0};
    for (const Sig* column : field.type.products.front()) {
      std::vector<Tuple> longer;
      for (const Tuple start : tuples) {
        for (const Tuple atom : partial_.value(column->id)) longer.push_back(pair(start, atom));
      }
      tuples = longer;
    }
    forEachSubset(field.id, tuples, [&] { chooseField(at + 1); });
  }

  void chooseOrder(const Ordering& ordering, std::size_t at) {
    const Tuple owner = *partial_.value(ordering.first->owner->id).begin();
    std::vector<Tuple> order = partial_.value(ordering.elements->id).tuples();
    do {
      std::vector<Tuple> steps;
      for (std::size_t i = 1; i < order.size(); ++i)
        steps.push_back(pair(pair(owner, order[i - 1]), order[i]));
      assign(ordering.first->id,
             order.empty() ? std::vector<Tuple>{} : std::vector{pair(owner, order.front())});
      assign(ordering.next->id, std::move(steps));
      chooseField(at + 1);
    } while (left_ > 0 && std::ranges::next_permutation(order).found);
  }

  [[nodiscard]] Tuple pair(Tuple start, Tuple atom) const {
    return start << partial_.universe->atomBits() | atom;
  }

  [[nodiscard]] bool agreeOnStatics(const State& one, const State& other) const {
    const auto agrees = [&](const auto* relation) {
      return relation->isVariable || one[index(relation->id)] == other[index(relation->id)];
    };
    return std::ranges::all_of(model_.sigs,
                               [&](const Sig* sig) { return sig == model_.univ || agrees(sig); }) &&
           std::ranges::all_of(model_.fields, agrees);
  }

  void extend(Instance& trace) {
    for (trace.loop = 0; trace.loop < trace.states.size() && spend(); ++trace.loop) {
      Evaluator evaluator(model_, trace);
      const auto holds = [&](const Constraint& each) {
        return evaluator.satisfies({each.formula});
      };
      if (std::ranges::all_of(model_.constraints, holds)) found_.push_back(trace);
    }
    if (trace.states.size() == (model_.hasVariableRelations ? scope_.mostSteps : 1)) return;
    for (const State& state : states_) {
      if (left_ == 0) return;
      if (!trace.states.empty() && !agreeOnStatics(trace.states[0], state)) continue;
      trace.states.push_back(state);
      extend(trace);
      trace.states.pop_back();
    }
  }

  const Model& model_;
  const Scope& scope_;
  Instance partial_;
  /// By primitive sig: the atoms that it holds whenever they exist.
  std::vector<std::vector<Tuple>> members_;
  std::vector<State> states_;
  std::vector<Instance> found_;
  std::size_t left_ = 0;
};

}  // namespace assay::exhaustive
