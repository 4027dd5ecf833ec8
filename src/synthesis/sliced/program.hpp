#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "synthesis/sliced/kernels.hpp"

namespace assay::sliced {

enum class Gate : std::uint32_t {};

/// A graph of kernels, each computed as soon as it is added. Operands are brought to a common
/// width and shape as needed. What depends on inputs can be computed again with other values there.
class Program {
 public:
  explicit Program(const Lanes& lanes) : lanes_(&lanes) {}

  [[nodiscard]] const Lanes& lanes() const { return *lanes_; }
  [[nodiscard]] View view(Gate gate) const;
  [[nodiscard]] const Shape& shape(Gate gate) const { return node(gate).shape; }
  [[nodiscard]] std::size_t width(Gate gate) const { return node(gate).width; }
  /// Words computed so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

  /// Throws `Unsliceable` if there is no room for such a table.
  static void checkSize(const Shape& shape, std::size_t width);
  Gate given(const Shape& shape, Row table, std::size_t width);
  Gate filled(const Shape& shape, bool value);
  Gate input(const Shape& shape, std::size_t width);
  Gate add(Kernel kernel, const Shape& shape, Gate left, Gate right);
  Gate add(Kernel kernel, const Shape& shape, Gate operand) {
    return add(kernel, shape, operand, operand);
  }
  /// For the kernels whose operands have one shape; `Subset` and `Same` give a formula.
  Gate combine(Kernel kernel, Gate left, Gate right);
  Gate negate(Gate gate) { return add(Kernel::Not, shape(gate), gate); }
  Gate reshape(Gate gate, const Shape& shape);
  Gate widen(Gate gate, std::size_t width);
  /// Turns the innermost variable, which takes rows from `width` to a multiple, into a column.
  Gate collect(Gate gate, Range variable, std::size_t width);

  Word* data(Gate input) { return nodes_[static_cast<std::size_t>(input)].table.data(); }
  void recompute();

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// Forgets the gates after the first `size`.
  void truncate(std::size_t size);

 private:
  struct Node {
    Kernel kernel = Kernel::Given;
    Gate left{};
    Gate right{};
    Shape shape;
    std::size_t width = 0;
    bool varies = false;
    Row table;
  };

  [[nodiscard]] const Node& node(Gate gate) const { return nodes_[static_cast<std::size_t>(gate)]; }
  Gate append(Node node);
  void evaluate(Node& node);

  const Lanes* lanes_;
  std::deque<Node> nodes_;
  std::vector<std::size_t> varying_;
  std::size_t words_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace assay::sliced
