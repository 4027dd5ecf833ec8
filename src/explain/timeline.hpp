#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "explain/provenance.hpp"

namespace assay::explain {

/// One move from a state to the next.
struct Move {
  std::size_t number = 0;
  /// Null if no call of an action accounts for it.
  const Step* step = nullptr;
};

/// The succession of states in an instance, whether `var` makes them or they are atoms.
class Timeline {
 public:
  Timeline(const Scene& scene, const Roles& roles, std::span<const Step> steps);

  [[nodiscard]] bool isChangeable(RelationId relation) const;
  /// The column of the relation that holds the state, if one does.
  [[nodiscard]] std::optional<std::size_t> stateColumnOf(RelationId relation) const;
  /// Empty unless states are atoms, and the actions lead through them one after another.
  [[nodiscard]] std::vector<Atom> stateAtoms() const;

  struct Arrival {
    Move move;
    /// The same datum about the state before, where it need not be true.
    Datum before;
  };
  /// How the state that the datum is about was reached. Absent for a first state.
  [[nodiscard]] std::optional<Arrival> arrivalAt(const Datum& datum) const;
  /// The tuples that the datum speaks of, whatever it says of them.
  [[nodiscard]] std::vector<Pattern> tuplesOf(const Datum& datum) const;
  [[nodiscard]] bool isTrue(const Datum& datum) const {
    return tuplesOf(datum).empty() != datum.present;
  }

  /// The action's body with its arguments.
  [[nodiscard]] Use bodyOf(const Move& move, Frames& frames) const;
  [[nodiscard]] Move moveFrom(std::size_t step) const;

 private:
  struct Link {
    Move move;
    Atom before{};
    Atom after{};
  };

  void linkStates(const Step& step);
  [[nodiscard]] std::optional<Atom> successorOf(Atom state) const;

  const Model& model_;
  const Instance& instance_;
  const Roles& roles_;
  std::span<const Step> steps_;
  /// Where states are atoms.
  std::vector<Link> links_;
};

}  // namespace assay::explain
