#pragma once

#include <optional>
#include <vector>

#include "instance/difference.hpp"
#include "query/workbench.hpp"
#include "roles/steps.hpp"

namespace assay {

constexpr unsigned kDefaultPairs = 5;

/// A counterexample and the nearest instance that satisfies the assertion, over one universe.
struct Pair {
  Instance counterexample;
  /// Absent if nothing satisfies the assertion.
  std::optional<Instance> nearest;
  std::vector<Change> changes;
  /// For traces: the first state in which the two differ.
  std::optional<std::size_t> firstDifferingStep;
  /// The actions of the counterexample.
  std::vector<Step> steps;
};

enum class Method : std::uint8_t { Default, Flack };

struct PairOptions {
  Method method = Method::Default;
  /// Absent: at most five, and fewer once the ranking has settled.
  std::optional<unsigned> pairs;
  /// Explain each failing command's `CommandResult::instance` and search for no other. It lies in
  /// the universe of the command's scope; see `ModelFinder::adopt`.
  bool givenCounterexample = false;
  /// Each command's instance has been shown, and so is the counterexample of its first pair.
  bool startsFromFound = false;
};

/// Draws the counterexamples of one command, each with the nearest instance that is not one.
class PairSource {
 public:
  /// `found` is the counterexample that made the command fail.
  PairSource(Workbench& bench, const Roles& roles, std::size_t command, const Instance& found,
             const PairOptions& options);

  /// Absent when there are no more counterexamples.
  std::optional<Pair> next();
  /// Whether it has turned out that every instance of the facts is a counterexample.
  [[nodiscard]] bool nothingSatisfies() const { return nothingSatisfies_; }

 private:
  std::optional<Instance> nextCounterexample();
  std::optional<Instance> nearestTo(const Instance& counterexample);

  Workbench& bench_;
  const Roles& roles_;
  std::size_t command_;
  const Instance& found_;
  const PairOptions& options_;
  std::vector<Instance> drawn_;
  bool nothingSatisfies_ = false;
};

/// Sets the pair's nearest instance, and all that follows from it.
void completePair(const Model& model, Pair& pair, Instance nearest);

}  // namespace assay
