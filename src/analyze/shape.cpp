#include "analyze/shape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace assay {
namespace {

using Violation = std::optional<std::string>;

Violation changesThoughStatic(const Instance& instance, RelationId id, const std::string& name) {
  for (const State& state : instance.states) {
    if (state[index(id)] != instance.value(id))
      return fmt::format("`{}` changes but is not `var`", name);
  }
  return std::nullopt;
}

Violation leavesSupersets(const Sig& sig, const State& state) {
  for (const Tuple atom : state[index(sig.id)]) {
    const auto holds = [&](const Sig* outer) { return state[index(outer->id)].contains(atom); };
    if (sig.isSubset() ? std::ranges::none_of(sig.supersets, holds) : !holds(sig.parent)) {
      return fmt::format("`{}` has an atom outside the sig that it lies in", sig.name);
    }
  }
  return std::nullopt;
}

/// Each atom must belong to the same child, or to none, in every state in which the sig holds it.
Violation mixesChildren(const Model& model, const Sig& sig, const Instance& instance) {
  std::vector<const Sig*> children = sig.children;
  if (&sig == model.univ) {
    children.clear();
    std::ranges::copy_if(model.sigs, std::back_inserter(children), &Sig::isTopLevel);
  }
  if (children.empty()) return std::nullopt;
  std::vector<const Sig*> always(instance.universe->size());
  for (const State& state : instance.states) {
    std::vector<const Sig*> now(always.size(), &sig);
    for (const Sig* child : children) {
      for (const Tuple atom : state[index(child->id)]) {
        if (now[atom] != &sig) {
          return fmt::format("`{}` and `{}` share an atom", now[atom]->name, child->name);
        }
        now[atom] = child;
      }
    }
    for (const Tuple atom : state[index(sig.id)]) {
      if (always[atom] != nullptr && always[atom] != now[atom]) {
        return fmt::format("an atom moves from `{}` to `{}`", always[atom]->name, now[atom]->name);
      }
      always[atom] = now[atom];
    }
  }
  return std::nullopt;
}

Violation breaksScope(const Sig& sig, const SigLimit& limit, const Instance& instance) {
  std::vector<Tuple> ever;
  for (const State& state : instance.states) {
    ever.insert(ever.end(), state[index(sig.id)].begin(), state[index(sig.id)].end());
  }
  const auto count = static_cast<int>(TupleSet(1, 1, std::move(ever)).size());
  if (limit.exact ? count == limit.count : count <= limit.count) return std::nullopt;
  return fmt::format("`{}` has {} atoms, but its scope is {}{}", sig.name, count,
                     limit.exact ? "exactly " : "", limit.count);
}

Violation ofSig(const Model& model, const Scope& scope, const Sig& sig, const Instance& instance) {
  if (Violation found = mixesChildren(model, sig, instance)) return found;
  if (sig.builtin != Sig::Builtin::No) return std::nullopt;
  for (const State& state : instance.states) {
    if (Violation found = leavesSupersets(sig, state)) return found;
  }
  if (!sig.isVariable) {
    if (Violation found = changesThoughStatic(instance, sig.id, sig.name)) return found;
  }
  return sig.isSubset() ? std::nullopt : breaksScope(sig, scope.sigs[index(sig.id)], instance);
}

Violation ofField(const Field& field, const Instance& instance) {
  for (const State& state : instance.states) {
    const TupleSet& tuples = state[index(field.id)];
    for (const Tuple tuple : tuples) {
      if (!state[index(field.owner->id)].contains(index(tuples.atom(tuple, 0)))) {
        return fmt::format("`{}` starts at an atom outside `{}`", field.name, field.owner->name);
      }
    }
  }
  return field.isVariable ? std::nullopt : changesThoughStatic(instance, field.id, field.name);
}

}  // namespace

std::optional<std::string> shapeViolation(const Model& model, const Scope& scope,
                                          const Instance& instance) {
  for (const Sig* sig : model.sigs) {
    if (Violation found = ofSig(model, scope, *sig, instance)) return found;
  }
  for (const Field* field : model.fields) {
    if (Violation found = ofField(*field, instance)) return found;
  }
  return std::nullopt;
}

}  // namespace assay
