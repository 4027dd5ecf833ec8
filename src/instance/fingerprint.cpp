// A canonical form by individualization and refinement (McKay, 1981). Each atom is coloured by the
// colours of the tuples that it is in, until no class of like atoms splits. Atoms that are still
// tied fall into connected components, each of which gets a form of its own. Within one, each atom
// of one class is singled out in turn, and the least result counts.

#include "instance/fingerprint.hpp"

#include <absl/container/flat_hash_map.h>
#include <absl/container/inlined_vector.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace assay {
namespace {

/// After colouring so many tuples, only the first atom of a class is singled out. That is enough
/// where all of the class are alike, as in a complete graph, for which trying all would never end.
constexpr std::uint64_t kMostWork = 100'000;

/// The finalizer of SplitMix64.
std::uint64_t mixed(std::uint64_t seed, std::uint64_t value) {
  std::uint64_t bits = seed * 0x9e3779b97f4a7c15U + value + 1;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  return bits ^ bits >> 31U;
}

/// Tuples over atoms that are numbered densely from 0.
struct Structure {
  struct Edge {
    /// Stands for the tuple's set, and for those of its atoms that are no longer in `atoms`.
    std::uint64_t label = 0;
    absl::InlinedVector<std::uint32_t, 4> atoms;
  };
  std::vector<Edge> edges;
  std::vector<std::uint64_t> colours;
};

class CanonicalForm {
 public:
  explicit CanonicalForm(const Stop& stop) : stop_(stop) {}

  std::uint64_t of(Structure structure) {
    const ClassSizes sizes = refine(structure);
    std::uint64_t sum = 0;
    for (Structure& component : split(std::move(structure), sizes, sum))
      sum += mixed(1, ofComponent(std::move(component)));
    return sum;
  }

 private:
  using ClassSizes = absl::flat_hash_map<std::uint64_t, std::size_t>;

  ClassSizes refine(Structure& structure) {
    std::vector<std::uint64_t>& colours = structure.colours;
    for (std::size_t classCount = 0;;) {
      stop_.check();
      work_ += structure.edges.size();
      std::vector<std::uint64_t> surroundings(colours.size());
      for (const Structure::Edge& edge : structure.edges) {
        std::uint64_t hash = edge.label;
        // Colours alone cannot tell a loop from an edge to a like atom.
        for (const std::uint32_t atom : edge.atoms)
          hash = mixed(hash, colours[atom] + (atom == edge.atoms.front() ? 0 : 1));
        for (std::size_t column = 0; column < edge.atoms.size(); ++column)
          surroundings[edge.atoms[column]] += mixed(hash, column);
      }
      ClassSizes sizes;
      for (std::size_t atom = 0; atom < colours.size(); ++atom)
        ++sizes[colours[atom] = mixed(colours[atom], surroundings[atom])];
      if (std::exchange(classCount, sizes.size()) == sizes.size()) return sizes;
    }
  }

  /// An atom with a colour of its own becomes part of the labels. The edges that have no other are
  /// added to `sum`.
  static std::vector<Structure> split(Structure whole, const ClassSizes& sizes,
                                      std::uint64_t& sum) {
    std::vector<std::uint32_t> leader(whole.colours.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto leaderOf = [&](std::uint32_t atom) {
      while (leader[atom] != atom) atom = leader[atom] = leader[leader[atom]];
      return atom;
    };
    for (Structure::Edge& edge : whole.edges) {
      for (const std::uint32_t atom : std::exchange(edge.atoms, {})) {
        const bool isTied = sizes.at(whole.colours[atom]) > 1;
        edge.label = mixed(edge.label, isTied ? 0 : whole.colours[atom]);
        if (!isTied) continue;
        edge.atoms.push_back(atom);
        leader[leaderOf(atom)] = leaderOf(edge.atoms.front());
      }
      if (edge.atoms.empty()) sum += edge.label;
    }

    constexpr std::uint32_t kNone = UINT32_MAX;
    std::vector<Structure> components;
    std::vector<std::uint32_t> componentOf(leader.size(), kNone);
    std::vector<std::uint32_t> renumbered(leader.size(), kNone);
    for (Structure::Edge& edge : whole.edges) {
      if (edge.atoms.empty()) continue;
      std::uint32_t& at = componentOf[leaderOf(edge.atoms.front())];
      if (at == kNone) {
        at = static_cast<std::uint32_t>(components.size());
        components.emplace_back();
      }
      Structure& component = components[at];
      for (std::uint32_t& atom : edge.atoms) {
        if (renumbered[atom] == kNone) {
          renumbered[atom] = static_cast<std::uint32_t>(component.colours.size());
          component.colours.push_back(whole.colours[atom]);
        }
        atom = renumbered[atom];
      }
      component.edges.push_back(std::move(edge));
    }
    return components;
  }

  std::uint64_t ofComponent(Structure component) {
    std::map<std::uint64_t, std::vector<std::size_t>> classes;
    for (std::size_t atom = 0; atom < component.colours.size(); ++atom)
      classes[component.colours[atom]].push_back(atom);
    const auto smallest =
        std::min_element(classes.begin(), classes.end(), [](const auto& left, const auto& right) {
          return left.second.size() < right.second.size();
        });
    if (smallest->second.size() == 1) return of(std::move(component));
    std::uint64_t least = UINT64_MAX;
    for (const std::size_t atom : smallest->second) {
      Structure singled = component;
      ++singled.colours[atom];
      least = std::min(least, of(std::move(singled)));
      if (work_ > kMostWork) break;
    }
    return least;
  }

  const Stop& stop_;
  std::uint64_t work_ = 0;
};

}  // namespace

std::uint64_t shapeFingerprint(const Model& model, const Universe& universe,
                               std::span<const TupleSet> sets, const Stop& stop) {
  Structure structure;
  absl::flat_hash_map<Atom, std::uint32_t> numbers;
  for (std::size_t at = 0; at < sets.size(); ++at) {
    for (const Tuple tuple : sets[at]) {
      Structure::Edge& edge = structure.edges.emplace_back(Structure::Edge{mixed(0, at)});
      for (unsigned column = 0; column < sets[at].arity(); ++column) {
        const Atom atom = sets[at].atom(tuple, column);
        const bool isNamed = universe.isInteger(atom) || universe.entry(atom).sig == model.strings;
        edge.label = mixed(edge.label, isNamed ? index(atom) + 1 : 0);
        if (!isNamed) edge.atoms.push_back(numbers.try_emplace(atom, numbers.size()).first->second);
      }
    }
  }
  structure.colours.resize(numbers.size());
  return mixed(CanonicalForm(stop).of(std::move(structure)), sets.size());
}

std::uint64_t exactFingerprint(std::span<const TupleSet> sets) {
  std::uint64_t hash = 0;
  for (const TupleSet& set : sets) {
    hash = mixed(hash, set.size());
    for (const Tuple tuple : set) hash = mixed(hash, tuple);
  }
  return hash;
}

}  // namespace assay
