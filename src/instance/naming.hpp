#pragma once

#include <string>
#include <vector>

#include "instance/instance.hpp"

namespace assay {

/// Whether the sig always has the same one atom, which is named after it.
inline bool isSingleton(const Sig& sig) {
  return sig.multiplicity == Multiplicity::One && !sig.isVariable && !sig.isSubset() &&
         sig.children.empty();
}

/// Names for the atoms of an instance, or of a pair so that both use the same names: `Node$0`
/// after the most specific sig that holds the atom, `-3`, or a string in its quotes.
class AtomNames {
 public:
  AtomNames(const Model& model, const Instance& instance, const Instance* other = nullptr);
  /// The same for a person, to whom the atom of a `one` sig is just that sig: `Idle`.
  static AtomNames forReading(const Model& model, const Instance& instance,
                              const Instance* other = nullptr);

  [[nodiscard]] const std::string& operator[](Atom atom) const { return names_[index(atom)]; }
  /// `A$0->B$1`
  [[nodiscard]] std::string tuple(const TupleSet& set, Tuple tuple) const;
  /// `{A$0->B$1, A$1->B$1}`
  [[nodiscard]] std::string set(const TupleSet& set) const;
  /// The same for a sentence: a single tuple without braces, and a large set cut short.
  [[nodiscard]] std::string brief(const TupleSet& value) const;

 private:
  std::vector<std::string> names_;
};

}  // namespace assay
