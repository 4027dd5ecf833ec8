#pragma once

#include <span>

#include "encode/bounds.hpp"
#include "encode/matrix.hpp"

namespace assay {

struct ComparedRelation {
  const Matrix* matrix = nullptr;
  unsigned arity = 1;
};

/// True of at least one renaming of every instance, and false of many others: swapping two
/// neighbouring interchangeable atoms must not make `relations`, read in order, a larger number.
/// Only the first `depth` digits that a swap moves are compared.
Literal breakSymmetries(Circuit& circuit, const Bounds& bounds,
                        std::span<const ComparedRelation> relations, std::size_t depth);

/// Whether a set has a cell for all or none of the atoms of each interchangeable range.
bool hasSymmetricCells(const Matrix& set, const Bounds& bounds);

}  // namespace assay
