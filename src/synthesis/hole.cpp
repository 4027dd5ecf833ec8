#include "synthesis/hole.hpp"

#include <algorithm>

namespace assay::synthesis {
namespace {

constexpr std::size_t kMostHoleWidth = 700;

}  // namespace

Hole::Hole(SlicedModel& slices, const Replacement& replacement, const Function& placeholder)
    : slices_(&slices), program_(&slices.lowering().program()) {
  const SlicedModel::Outcome outcome = slices.apply({&replacement, 1}, &placeholder);
  failed_ = program_->combine(sliced::Kernel::Or, outcome.refuted, outcome.lost);
  occurrences_ = slices.lowering().occurrences();
  if (occurrences_.empty()) throw sliced::Unsliceable();
  shape_ = program_->shape(occurrences_.front().input);
  for (const sliced::Occurrence& occurrence : occurrences_) {
    if (program_->shape(occurrence.input) != shape_) throw sliced::Unsliceable();
    width_ += program_->width(occurrence.input);
  }
  if (width_ > kMostHoleWidth) throw sliced::Unsliceable();
}

const sliced::Word* Hole::failures(const sliced::Word* table) {
  const std::size_t rows = shape_.rows();
  for (const sliced::Occurrence& occurrence : occurrences_) {
    const std::size_t width = program_->width(occurrence.input);
    for (std::size_t row = 0; row < rows; ++row) {
      std::copy_n(table + row * width_, width, program_->data(occurrence.input) + row * width);
    }
    table += width;
  }
  program_->recompute();
  return program_->view(failed_).data;
}

bool Hole::accepts(const sliced::Word* table) {
  return !sliced::any({failures(table), slices_->lanes().width()});
}

sliced::Row Hole::failingLanes(const sliced::Row& table) {
  const sliced::Word* failed = failures(table.data());
  sliced::Row lanes(slices_->lanes().width());
  for (std::size_t at = 0; at < lanes.size(); ++at)
    lanes[at] = slices_->lanes().spread(failed[at], at);
  return lanes;
}

/// Gives one cell of each lane at a time the other value than `background`. Where that breaks a
/// lane the cell `must` keep the background; where it mends a lane it is `one` that will do.
void Hole::probeCells(sliced::Word background, const sliced::Row& needingIt,
                      const sliced::Row& needingOther, sliced::Row& must, sliced::Row& one) {
  const sliced::Lanes& lanes = slices_->lanes();
  const std::size_t words = lanes.width();
  sliced::Row table(width_, background);
  for (std::size_t binding = 0; binding < width_; binding += words) {
    for (const sliced::Row& step : lanes.steps()) {
      for (std::size_t at = 0; at < words; ++at) table[binding + at] = background ^ step[at];
      const sliced::Row failed = failingLanes(table);
      for (std::size_t at = 0; at < words; ++at) {
        must[binding + at] |= step[at] & needingIt[at] & failed[at];
        one[binding + at] |= step[at] & needingOther[at] & ~failed[at];
        table[binding + at] = background;
      }
    }
  }
  // A lane that several other cells mend together does not need one of these.
  for (std::size_t at = 0; at < width_; ++at) table[at] = ~background ^ one[at];
  const sliced::Row failed = failingLanes(table);
  for (std::size_t at = 0; at < width_; ++at) one[at] &= failed[at % words];
}

std::optional<Target> Hole::target() {
  const sliced::Row needingFalse = failingLanes(sliced::Row(width_, sliced::kOnes));
  const sliced::Row needingTrue = failingLanes(sliced::Row(width_));
  for (std::size_t at = 0; at < needingTrue.size(); ++at) {
    if (sliced::any(needingTrue[at] & needingFalse[at])) return std::nullopt;
  }
  if (!sliced::any(needingTrue) && !sliced::any(needingFalse)) return std::nullopt;
  const sliced::Row none(width_);
  Target target{none, none, none, none};
  probeCells(sliced::kOnes, needingTrue, needingFalse, target.mustHold, target.oneFails);
  probeCells(sliced::Word{}, needingFalse, needingTrue, target.mustFail, target.oneHolds);
  return target;
}

sliced::Shape Hole::shapeOf(const Expr& expr) {
  sliced::Shape shape;
  shape.arity = expr.arity;
  for (const sliced::Occurrence& occurrence : occurrences_) {
    const sliced::Shape& own =
        program_->shape(slices_->lowering().lower(expr, occurrence.environment));
    for (unsigned column = 0; column < own.arity; ++column) {
      shape.columns[column] = hull(shape.columns[column], own.columns[column]);
    }
  }
  return shape;
}

sliced::Row Hole::tableOf(const Expr& expr, const sliced::Shape& shape) {
  sliced::Program::checkSize(shape, width_);
  sliced::Row table(shape.rows() * width_);
  std::size_t offset = 0;
  for (const sliced::Occurrence& occurrence : occurrences_) {
    const std::size_t width = program_->width(occurrence.input);
    const sliced::Gate value = slices_->lowering().lower(expr, occurrence.environment);
    const sliced::View view =
        program_->view(program_->widen(program_->reshape(value, shape), width));
    for (std::size_t row = 0; row < shape.rows(); ++row) {
      std::copy_n(view.row(row), width, &table[row * width_ + offset]);
    }
    offset += width;
  }
  return table;
}

}  // namespace assay::synthesis
