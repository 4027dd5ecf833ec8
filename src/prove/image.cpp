#include "prove/image.hpp"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace assay {

std::vector<std::uint32_t> coneOf(const Circuit& circuit, std::span<const Literal> roots) {
  std::vector<bool> needed(circuit.size());
  for (const Literal root : roots) needed[root.node()] = true;
  std::vector<std::uint32_t> cone;
  // A gate is made after its operands.
  for (auto node = static_cast<std::uint32_t>(circuit.size()); --node > 0;) {
    if (!needed[node]) continue;
    cone.push_back(node);
    for (const Literal operand : circuit.operands(node)) needed[operand.node()] = true;
  }
  std::ranges::reverse(cone);
  return cone;
}

void Image::set(Literal input, Literal image) {
  if (input.node() >= images_.size()) images_.resize(from_->size());
  images_[input.node()] = image ^ input.negative();
}

Literal Image::of(Literal literal) {
  const std::uint32_t node = literal.node();
  if (literal.isConstant()) return literal;
  if (node >= images_.size()) images_.resize(from_->size());
  if (const std::optional<Literal> known = images_[node]) return *known ^ literal.negative();
  const std::span<const Literal> stored = from_->operands(node);
  Literals operands(stored.begin(), stored.end());
  for (Literal& operand : operands) operand = of(operand);
  Literal image(node, false);
  switch (from_->kind(node)) {
    case Circuit::Kind::And: image = to_->all(operands); break;
    case Circuit::Kind::Choice: image = to_->choice(operands[0], operands[1], operands[2]); break;
    default:
      if (from_ != to_) image = to_->input();
  }
  images_[node] = image;
  return image ^ literal.negative();
}

}  // namespace assay
