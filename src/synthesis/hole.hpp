#pragma once

#include <optional>
#include <vector>

#include "synthesis/sliced_model.hpp"

namespace assay::synthesis {

/// What the samples ask of a formula in a hole, cell by cell. It is necessary rather than enough.
struct Target {
  sliced::Row mustHold;
  sliced::Row mustFail;
  /// In each lane that has any of these cells, the formula must hold, or fail, in one of them.
  sliced::Row oneHolds;
  sliced::Row oneFails;
};

/// The model with one expression left open, on the samples. Its rows are those of the hole's
/// occurrences, end to end. It lasts until the sliced model is given another edit.
class Hole {
 public:
  /// `replacement` contains a call of `placeholder`. Throws `sliced::Unsliceable`.
  Hole(SlicedModel& slices, const Replacement& replacement, const Function& placeholder);

  [[nodiscard]] std::size_t width() const { return width_; }
  [[nodiscard]] const sliced::Shape& shape() const { return shape_; }
  /// Whether, with this table in the hole, no sample is a counterexample and no good one is lost.
  bool accepts(const sliced::Word* table);
  /// For a formula. Absent if some lane is served by neither truth value, or if none cares.
  std::optional<Target> target();

  /// The table of an expression in the hole's place, as `shape`.
  sliced::Row tableOf(const Expr& expr, const sliced::Shape& shape);
  /// The smallest shape that holds the expression in all the occurrences.
  sliced::Shape shapeOf(const Expr& expr);

 private:
  /// The lanes that `table` does not serve, by their first bits.
  const sliced::Word* failures(const sliced::Word* table);
  sliced::Row failingLanes(const sliced::Row& table);
  void probeCells(sliced::Word background, const sliced::Row& needingIt,
                  const sliced::Row& needingOther, sliced::Row& must, sliced::Row& one);

  SlicedModel* slices_;
  sliced::Program* program_;
  std::vector<sliced::Occurrence> occurrences_;
  sliced::Gate failed_{};
  sliced::Shape shape_;
  std::size_t width_ = 0;
};

}  // namespace assay::synthesis
