#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <vector>

#include "encode/scope.hpp"
#include "instance/instance.hpp"

namespace assay {

/// Consecutive atoms.
struct AtomRange {
  std::uint32_t begin = 0;
  std::uint32_t end = 0;
  [[nodiscard]] std::uint32_t size() const { return end - begin; }
  [[nodiscard]] bool contains(Tuple atom) const { return begin <= atom && atom < end; }
};

/// Which atoms exist, and which tuples each relation may or must have.
///
/// An exact or top-level sig owns the atoms that its exact descendants leave over, and lends them
/// to its other descendants. The universe depends on the scope alone.
class Bounds {
 public:
  struct SigAtoms {
    /// Certainly members: the atoms of exact sigs at or below this one.
    std::vector<Tuple> certain;
    /// Possibly members, at most `spare` of them.
    AtomRange possible;
    std::uint32_t spare = 0;
    /// What an exact or top-level sig owns.
    AtomRange owned;
  };

  /// How many of the instances that are renamings of others are left out.
  enum class Reduction : std::uint8_t {
    /// Only the orders that the language lays down are fixed, such as that of an enum.
    None,
    /// As in the Analyzer: the order of a sig that subsigs do not divide is fixed.
    Least,
    /// So is every other order of interchangeable atoms.
    Orders,
    /// Besides, siblings borrow separate atoms where there are enough. That suits a verdict, but
    /// not a search for the nearest instance.
    Most,
  };

  /// Throws `LimitError`, before allocating, if the fields could have too many tuples.
  Bounds(const Model& model, const Scope& scope, Reduction reduction);

  [[nodiscard]] const std::shared_ptr<const Universe>& universe() const { return universe_; }
  [[nodiscard]] const SigAtoms& atoms(const Sig& sig) const { return sigs_[index(sig.id)]; }
  [[nodiscard]] const TupleSet& upper(RelationId relation) const { return upper_[index(relation)]; }
  /// Whether the relation always equals its upper bound, as a fixed ordering does.
  [[nodiscard]] bool isFixed(RelationId relation) const { return fixed_[index(relation)]; }
  /// Ranges within which swapping two atoms turns every instance into an instance.
  [[nodiscard]] std::vector<AtomRange> interchangeable() const;

 private:
  void allocate(const Sig& sig, std::vector<Universe::Entry>& entries);
  void chooseFixedOrders();
  void lend(const Sig& sig, AtomRange atoms, bool exclusive);
  void boundSig(const Sig& sig);
  void boundField(const Field& field, std::size_t& total);
  void fixOrder(const Ordering& ordering);

  const Model* model_;
  const Scope* scope_;
  Reduction reduction_;
  std::shared_ptr<const Universe> universe_;
  std::vector<SigAtoms> sigs_;
  std::vector<TupleSet> upper_;
  std::vector<bool> fixed_;
  /// By the sig whose atoms are put in order.
  std::map<RelationId, const Ordering*> fixedOrders_;
};

}  // namespace assay
