#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "instance/tuple_set.hpp"
#include "model/model.hpp"

namespace assay {

/// The atoms that instances draw on. The integers come first, in ascending order.
class Universe {
 public:
  struct Entry {
    /// The most specific sig that holds the atom whenever any does.
    const Sig* sig = nullptr;
    /// A string's contents, or the name that the atom was imported under. Otherwise empty.
    std::string text;
  };

  /// `others` are the atoms after the integers.
  Universe(const Model& model, unsigned bitWidth, unsigned sequenceLength,
           std::vector<Entry> others);

  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(entries_.size()); }
  [[nodiscard]] const Entry& entry(Atom atom) const { return entries_[index(atom)]; }
  /// The bits that an atom takes in a `Tuple`.
  [[nodiscard]] unsigned atomBits() const { return atomBits_; }
  [[nodiscard]] unsigned sequenceLength() const { return sequenceLength_; }

  [[nodiscard]] unsigned bitWidth() const { return bitWidth_; }
  /// The width that arithmetic wraps at. It differs from `bitWidth()` only under `0 Int`.
  [[nodiscard]] unsigned arithmeticWidth() const;
  [[nodiscard]] std::uint32_t integerCount() const { return integerCount_; }
  [[nodiscard]] bool isInteger(Atom atom) const { return index(atom) < integerCount_; }
  [[nodiscard]] std::int64_t integerOf(Atom atom) const {
    return std::int64_t{index(atom)} - integerCount_ / 2;
  }
  [[nodiscard]] std::optional<Atom> atomOf(std::int64_t integer) const;
  [[nodiscard]] std::optional<Atom> atomOfString(const std::string& text) const;

 private:
  std::vector<Entry> entries_;
  unsigned bitWidth_;
  unsigned sequenceLength_;
  unsigned atomBits_ = 1;
  std::uint32_t integerCount_;
};

/// The value of a variable: chosen by the solver for a skolemized one, or given to the evaluator.
struct Binding {
  const Variable* variable = nullptr;
  TupleSet value;
};

/// The value of every relation, built-in sigs included, by `RelationId`.
using State = std::vector<TupleSet>;

/// An infinite trace: `states`, the last followed by `states[loop]`. A static model has one state.
struct Instance {
  std::shared_ptr<const Universe> universe;
  std::vector<State> states;
  std::size_t loop = 0;
  std::vector<Binding> witnesses;
  /// Atoms are numbered by their places in the universe, so that renamings can be told apart.
  bool numberedByPlace = false;

  [[nodiscard]] const TupleSet& value(RelationId relation, std::size_t state = 0) const {
    return states[state][index(relation)];
  }
  /// The state at any step of the infinite trace.
  [[nodiscard]] std::size_t stateAt(std::size_t step) const {
    return step < states.size() ? step : loop + (step - loop) % (states.size() - loop);
  }
};

/// An instance of `stateCount` states in which only the built-in sigs have atoms.
Instance emptyInstance(const Model& model, std::shared_ptr<const Universe> universe,
                       std::size_t stateCount = 1);

/// Recomputes `univ` in every state, after the sigs were filled in or changed.
void updateUniv(const Model& model, Instance& instance);

/// The same infinite trace written with `stateCount` states, which is at least as many as it has.
Instance unrolled(const Instance& instance, std::size_t stateCount);

/// The same infinite trace in as few states as can be.
Instance rolledUp(Instance instance);

/// The name of a sig or field as declared.
const std::string& relationName(const Model& model, RelationId relation);

}  // namespace assay
