#include "sat/counter.hpp"

#include <algorithm>

namespace assay {

Counter::Counter(Circuit& circuit, std::span<const Literal> literals) : circuit_(&circuit) {
  for (const Literal literal : literals) {
    if (literal == kTrue) ++certain_;
    if (!literal.isConstant()) open_.push_back(literal);
  }
  outputs_.resize(2 * open_.size() + 2);
}

Literal Counter::atLeast(std::size_t count) {
  return count <= certain_ ? kTrue : atLeast(1, 0, open_.size(), count - certain_);
}

Literal Counter::atLeast(std::size_t node, std::size_t begin, std::size_t end, std::size_t count) {
  if (count == 0) return kTrue;
  if (count > end - begin) return kFalse;
  if (end - begin == 1) return open_[begin];
  if (outputs_[node].size() <= count) outputs_[node].resize(count + 1);
  if (const std::optional<Literal> known = outputs_[node][count]) return *known;

  const std::size_t middle = begin + (end - begin) / 2;
  Literals splits;
  for (std::size_t left = count - std::min(count, end - middle);
       left <= std::min(count, middle - begin); ++left) {
    const Literal inLeft = atLeast(2 * node, begin, middle, left);
    splits.push_back(circuit_->both(inLeft, atLeast(2 * node + 1, middle, end, count - left)));
  }
  const Literal result = circuit_->any(splits);
  outputs_[node][count] = result;
  return result;
}

Literal atMostOne(Circuit& circuit, std::span<const Literal> literals) {
  // Pairs need no extra variables; beyond this many, groups keep the size linear.
  constexpr std::size_t kGroup = 5;
  Literals parts;
  if (literals.size() <= kGroup + 1) {
    for (std::size_t i = 0; i < literals.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) parts.push_back(~circuit.both(literals[i], literals[j]));
    }
    return circuit.all(parts);
  }
  Literals groups;
  for (std::size_t begin = 0; begin < literals.size(); begin += kGroup - 1) {
    const auto group = literals.subspan(begin, std::min(kGroup - 1, literals.size() - begin));
    parts.push_back(atMostOne(circuit, group));
    groups.push_back(circuit.any(group));
  }
  parts.push_back(atMostOne(circuit, groups));
  return circuit.all(parts);
}

Literal exactlyOne(Circuit& circuit, std::span<const Literal> literals) {
  const Literal some = circuit.any(literals);
  return circuit.both(some, atMostOne(circuit, literals));
}

}  // namespace assay
