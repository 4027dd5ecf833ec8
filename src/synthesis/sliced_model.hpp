#pragma once

#include <span>
#include <vector>

#include "synthesis/samples.hpp"
#include "synthesis/sliced/lowering.hpp"

namespace assay::synthesis {

/// The samples at one moment, laid out in lanes. Immutable, so threads may share it.
struct SampleLanes {
  /// Throws `sliced::Unsliceable`, as it does when there is no sample.
  SampleLanes(const Model& model, const Samples& all);

  std::vector<const WitnessedSample*> samples;
  sliced::Lanes lanes;
};

/// Tries edits on all the samples at once. One thread at a time.
class SlicedModel {
 public:
  /// Formulas, read at the first bit of each lane.
  struct Outcome {
    sliced::Gate refuted;  ///< the sample is a counterexample of the edited model
    sliced::Gate lost;     ///< the sample is good, and the edited model rules it out
  };

  SlicedModel(const Task& task, const SampleLanes& samples);

  /// Forgets the previous edit. Calls of `hole` become inputs. Throws `sliced::Unsliceable`.
  Outcome apply(std::span<const Replacement> replacements, const Function* hole = nullptr);
  /// The lanes in which a formula of `Outcome` holds.
  [[nodiscard]] unsigned count(sliced::Gate gate);

  sliced::Lowering& lowering() { return lowering_; }
  [[nodiscard]] const sliced::Lanes& lanes() const { return samples_->lanes; }

 private:
  sliced::Gate select(FunctionRef<bool(const WitnessedSample&)> chosen);
  void bindWitnesses(std::size_t obligation);
  sliced::Gate violation(const Claim& goal, std::size_t obligation);
  Outcome lower(const Specification& edited);

  /// The lanes and values that one obligation is judged on.
  struct Check {
    sliced::Gate lanes{};
    bool any = false;
    sliced::Environment witnesses;
    std::vector<sliced::Gate> premises;
  };

  const Task* task_;
  const SampleLanes* samples_;
  sliced::Lowering lowering_;
  sliced::Gate good_{};
  std::vector<Check> checks_;
  /// Owns the nodes of the current edit.
  std::optional<ExprFactory> factory_;
};

}  // namespace assay::synthesis
