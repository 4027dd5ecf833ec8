#include "synthesis/sliced/program.hpp"

#include <algorithm>
#include <utility>

namespace assay::sliced {
namespace {

constexpr double kMostTableWords = 1 << 18;
constexpr std::size_t kMostProgramWords = std::size_t{1} << 22;
constexpr std::uint64_t kWorkPerGate = 20;

}  // namespace

View Program::view(Gate gate) const {
  const Node& own = node(gate);
  return {own.table.data(), &own.shape, own.width};
}

void Program::checkSize(const Shape& shape, std::size_t width) {
  auto words = static_cast<double>(width);
  for (unsigned column = 0; column < shape.arity; ++column) words *= shape.columns[column].size;
  if (words > kMostTableWords) throw Unsliceable();
}

Gate Program::append(Node node) {
  checkSize(node.shape, node.width);
  if (words_ > kMostProgramWords) throw Unsliceable();
  node.table.resize(node.shape.rows() * node.width);
  words_ += node.table.size();
  work_ += 5 * kWorkPerGate;
  if (node.kernel != Kernel::Given) {
    node.varies = this->node(node.left).varies || this->node(node.right).varies;
    if (node.varies) varying_.push_back(nodes_.size());
    evaluate(node);
  }
  nodes_.push_back(std::move(node));
  return static_cast<Gate>(nodes_.size() - 1);
}

void Program::evaluate(Node& node) {
  compute(node.kernel, view(node.left), view(node.right), *lanes_, node.table.data(), node.shape,
          node.width);
  work_ += kWorkPerGate + node.table.size() + this->node(node.left).table.size();
}

Gate Program::given(const Shape& shape, Row table, std::size_t width) {
  return append({.shape = shape, .width = width, .table = std::move(table)});
}

Gate Program::filled(const Shape& shape, bool value) {
  const std::size_t width = lanes_->width();
  checkSize(shape, width);
  return given(shape, Row(shape.rows() * width, value ? kOnes : Word{}), width);
}

Gate Program::input(const Shape& shape, std::size_t width) {
  return append({.shape = shape, .width = width, .varies = true});
}

Gate Program::add(Kernel kernel, const Shape& shape, Gate left, Gate right) {
  const std::size_t wider = std::max(width(left), width(right));
  checkSize(shape, wider);
  const Gate first = widen(left, wider);
  return append({kernel, first, widen(right, wider), shape, wider});
}

Gate Program::combine(Kernel kernel, Gate left, Gate right) {
  Shape both = shape(left);
  if (kernel != Kernel::AndNot && kernel != Kernel::Subset) {
    for (unsigned column = 0; column < both.arity; ++column) {
      both.columns[column] = (kernel == Kernel::And ? common : hull)(both.columns[column],
                                                                     shape(right).columns[column]);
    }
  }
  const Gate first = reshape(left, both);
  const bool isTest = kernel == Kernel::Subset || kernel == Kernel::Same;
  return add(kernel, isTest ? Shape() : both, first, reshape(right, both));
}

Gate Program::reshape(Gate gate, const Shape& shape) {
  return this->shape(gate) == shape ? gate : add(Kernel::Reshape, shape, gate);
}

Gate Program::widen(Gate gate, std::size_t width) {
  if (this->width(gate) == width) return gate;
  if (width % this->width(gate) != 0) throw Unsliceable();
  return append({Kernel::Repeat, gate, gate, shape(gate), width});
}

Gate Program::collect(Gate gate, Range variable, std::size_t width) {
  const Gate wide = widen(gate, width * variable.size);
  const Shape collected = shapeOf(variable).with(shape(gate), 0, shape(gate).arity);
  return append({Kernel::Collect, wide, wide, collected, width});
}

void Program::recompute() {
  for (const std::size_t index : varying_) evaluate(nodes_[index]);
}

void Program::truncate(std::size_t size) {
  for (; nodes_.size() > size; nodes_.pop_back()) words_ -= nodes_.back().table.size();
  while (!varying_.empty() && varying_.back() >= size) varying_.pop_back();
}

}  // namespace assay::sliced
