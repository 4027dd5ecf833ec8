#pragma once

#include <string>
#include <vector>

namespace assay {

struct Sig;

/// The bounding type of a relation: a union of products of primitive sigs (`univ`, `Int`,
/// `seq/Int`, `String`, top-level sigs and their `extends` descendants; never subset sigs).
/// Formulas and provably empty relations have no products.
struct Type {
  using Product = std::vector<const Sig*>;
  std::vector<Product> products;

  [[nodiscard]] bool empty() const { return products.empty(); }
};

/// Whether an atom can belong to both primitive sigs.
bool overlap(const Sig& left, const Sig& right);
/// Whether a tuple can belong to both types.
bool overlap(const Type& left, const Type& right);
/// Whether every product of `inner` lies within one of `outer`.
bool isSubtype(const Type& inner, const Type& outer);

Type unite(const Type& left, const Type& right);
Type intersect(const Type& left, const Type& right);
Type join(const Type& left, const Type& right);
Type product(const Type& left, const Type& right);
Type transpose(const Type& type);
Type closure(const Type& type);
Type column(const Type& type, unsigned index);

/// As a user would write it: `Node -> Int + Leaf -> Int`.
std::string describe(const Type& type);

}  // namespace assay
