// Colour refinement: each atom is coloured by the colours of the tuples that it is in, until no
// class splits. Then one atom of a class is singled out, and so on until every atom has a colour of
// its own. Unlike a full canonical labelling, it never goes back to try another atom.

#include "instance/fingerprint.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

namespace assay {
namespace {

using Colours = std::vector<std::uint64_t>;

/// The finalizer of SplitMix64.
std::uint64_t mixed(std::uint64_t seed, std::uint64_t value) {
  std::uint64_t bits = seed * 0x9e3779b97f4a7c15U + value + 1;
  bits = (bits ^ bits >> 30U) * 0xbf58476d1ce4e5b9U;
  bits = (bits ^ bits >> 27U) * 0x94d049bb133111ebU;
  return bits ^ bits >> 31U;
}

/// Calls `visit` with each tuple, and a hash of its set's position and its atoms' colours.
template <typename Visit>
void forEachColoured(std::span<const TupleSet> sets, const Colours& colours, const Visit& visit) {
  for (std::size_t i = 0; i < sets.size(); ++i) {
    for (const Tuple tuple : sets[i]) {
      std::uint64_t hash = mixed(0, i);
      for (unsigned column = 0; column < sets[i].arity(); ++column) {
        const Atom atom = sets[i].atom(tuple, column);
        // Colours alone cannot tell a loop from an edge to a like atom.
        hash = mixed(hash, colours[index(atom)] + (atom == sets[i].atom(tuple, 0) ? 0 : 1));
      }
      visit(sets[i], tuple, hash);
    }
  }
}

/// The atoms that occur in the sets, by their new colours.
std::map<std::uint64_t, std::vector<std::size_t>> refine(std::span<const TupleSet> sets,
                                                         Colours& colours) {
  std::map<std::size_t, std::uint64_t> surroundings;
  forEachColoured(sets, colours, [&](const TupleSet& set, Tuple tuple, std::uint64_t hash) {
    for (unsigned column = 0; column < set.arity(); ++column)
      surroundings[index(set.atom(tuple, column))] += mixed(hash, column);
  });
  std::map<std::uint64_t, std::vector<std::size_t>> classes;
  for (const auto& [atom, sum] : surroundings) {
    colours[atom] = mixed(colours[atom], sum);
    classes[colours[atom]].push_back(atom);
  }
  return classes;
}

}  // namespace

std::uint64_t shapeFingerprint(const Model& model, const Universe& universe,
                               std::span<const TupleSet> sets) {
  Colours colours(universe.size());
  for (std::uint32_t i = 0; i < universe.size(); ++i) {
    const auto atom = static_cast<Atom>(i);
    if (universe.isInteger(atom) || universe.entry(atom).sig == model.strings) colours[i] = i + 1;
  }
  for (std::size_t classCount = 0;;) {
    const auto classes = refine(sets, colours);
    if (std::exchange(classCount, classes.size()) != classes.size()) continue;
    const auto tied =
        std::ranges::find_if(classes, [](const auto& each) { return each.second.size() > 1; });
    if (tied == classes.end()) break;
    ++colours[tied->second.front()];
  }
  std::uint64_t sum = mixed(0, sets.size());
  forEachColoured(sets, colours, [&](const TupleSet&, Tuple, std::uint64_t hash) { sum += hash; });
  return sum;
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
