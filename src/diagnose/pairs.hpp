#pragma once

#include <optional>
#include <vector>

#include "diagnose/diagnose.hpp"
#include "diagnose/diagnosis.hpp"
#include "trial/workbench.hpp"

namespace assay {

constexpr unsigned kDefaultPairs = 5;

/// Draws the counterexamples of one command, each with the nearest instance that is not one.
class PairSource {
 public:
  /// `found` is the counterexample that made the command fail.
  PairSource(Workbench& bench, const Roles& roles, std::size_t command, const Instance& found,
             const DiagnoseOptions& options);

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
  const DiagnoseOptions& options_;
  std::vector<Instance> drawn_;
  bool nothingSatisfies_ = false;
};

/// Sets the pair's nearest instance, and all that follows from it.
void completePair(const Model& model, Pair& pair, Instance nearest);

}  // namespace assay
