#pragma once

#include <cstddef>
#include <deque>
#include <optional>
#include <vector>

#include "synthesis/task.hpp"

namespace assay::synthesis {

/// An instance that candidates are tried on. No edit may turn it into a counterexample.
struct WitnessedSample : Sample {
  using Sample::Sample;

  /// The obligation in whose scope it lies. If that expects an instance, a fix must make this one.
  std::size_t obligation = 0;
  /// It satisfies the unedited facts and assertions, so a fix should keep it.
  bool good = false;
  /// For a good one, which of the obligation's premises hold in it under the witnesses.
  std::vector<bool> premises;
  /// Values for the check's outer variables, as far as there are any: the solver's, or some choice.
  std::vector<Binding> witnesses;
};

/// The universal quantifiers that a check's formula starts with, outermost first.
std::vector<const Expr*> outerQuantifiers(const Claim& goal);

/// A premise without the quantifiers that it shares with the start of its check.
const Expr& underWitnesses(const Expr& premise, const Claim& goal);

/// The instances that guide the search: drawn on both sides of the failing checks, and joined by
/// each one that refutes a candidate.
class Samples {
 public:
  Samples(const Task& task, Workbench& bench) : task_(&task), bench_(bench) {}

  /// Has the solver find the first samples.
  void draw();
  /// `instance` satisfies `goal`, which is what the obligation searches for after an edit.
  void addRefutation(std::size_t obligation, const Instance& instance, Claim goal) {
    add(refutations_, obligation, instance, goal);
  }
  [[nodiscard]] std::size_t refutationCount() const { return refutations_.size(); }
  /// The most telling first.
  [[nodiscard]] std::vector<const WitnessedSample*> ordered() const;

 private:
  struct Side {
    Variant variant;
    Claim goal;
  };

  void drawWanted(std::size_t obligation);
  void drawFor(std::size_t obligation, std::size_t count);
  std::vector<Side> sidesOf(std::size_t obligation);
  void add(std::deque<WitnessedSample>& samples, std::size_t obligation, const Instance& instance,
           Claim goal);

  const Task* task_;
  Workbench& bench_;
  std::deque<WitnessedSample> drawings_;
  std::deque<WitnessedSample> refutations_;
};

}  // namespace assay::synthesis
