// Lex-leader symmetry breaking (Crawford, Ginsberg, Luks and Roy, KR 1996). Read an instance as a
// binary number, a digit for each tuple. No formula can name an atom, so the renaming that makes
// this number largest is an instance too, and no swap of two atoms makes it larger. That stays true
// of the first digits alone, so a comparison may stop anywhere. But all comparisons on one solver
// must read the digits in one order.

#include "encode/symmetry.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace assay {
namespace {

/// The comparison between an instance and its image when one atom is swapped with the next.
struct Swap {
  std::size_t room = 0;
  std::vector<std::pair<Literal, Literal>> positions;
};

Tuple swapped(Tuple tuple, unsigned arity, unsigned bits, Tuple atom) {
  for (unsigned shift = 0; shift < arity * bits; shift += bits) {
    const Tuple here = tuple >> shift & ((Tuple{1} << bits) - 1);
    if (here == atom || here == atom + 1) tuple ^= (atom ^ (atom + 1)) << shift;
  }
  return tuple;
}

void compareCell(const ComparedRelation& relation, const Cell& cell, unsigned bits, Tuple atom,
                 Swap& swap) {
  const Tuple image = swapped(cell.tuple, relation.arity, bits, atom);
  const std::pair position{cell.present, relation.matrix->at(image)};
  if (!std::ranges::binary_search(relation.matrix->cells, image, {}, &Cell::tuple)) {
    swap.room = 0;
  } else if (image > cell.tuple && position.first != position.second &&
             (swap.positions.empty() || swap.positions.back() != position)) {
    swap.positions.push_back(position);
    --swap.room;
  }
}

}  // namespace

Literal breakSymmetries(Circuit& circuit, const Bounds& bounds,
                        std::span<const ComparedRelation> relations, std::size_t depth) {
  const unsigned bits = bounds.universe()->atomBits();
  std::vector<Swap> swaps(bounds.universe()->size());
  for (const AtomRange range : bounds.interchangeable()) {
    for (std::uint32_t atom = range.begin; atom + 1 < range.end; ++atom) swaps[atom].room = depth;
  }
  for (const ComparedRelation& relation : relations) {
    for (const Cell& cell : relation.matrix->cells) {
      for (unsigned shift = 0; shift < relation.arity * bits; shift += bits) {
        const Tuple atom = cell.tuple >> shift & ((Tuple{1} << bits) - 1);
        if (swaps[atom].room > 0) compareCell(relation, cell, bits, atom, swaps[atom]);
        if (atom > 0 && swaps[atom - 1].room > 0) {
          compareCell(relation, cell, bits, atom - 1, swaps[atom - 1]);
        }
      }
    }
  }
  Literals conditions;
  for (const Swap& swap : swaps) {
    Literal tied = kTrue;
    for (const auto& [own, image] : swap.positions) {
      conditions.push_back(circuit.implies(tied, circuit.implies(image, own)));
      tied = circuit.both(tied, circuit.implies(own, image));
    }
  }
  return circuit.all(conditions);
}

bool hasSymmetricCells(const Matrix& set, const Bounds& bounds) {
  return std::ranges::all_of(bounds.interchangeable(), [&](AtomRange range) {
    const auto within = std::ranges::count_if(
        set.cells, [&](const Cell& cell) { return range.contains(cell.tuple); });
    return within == 0 || std::cmp_equal(within, range.size());
  });
}

}  // namespace assay
