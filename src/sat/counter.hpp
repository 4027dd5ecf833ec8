#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// Counts true literals in unary, as a totalizer whose outputs are built when first asked for.
/// A solver propagates through it far better than through binary adders.
class Counter {
 public:
  Counter(Circuit& circuit, std::span<const Literal> literals);

  Literal atLeast(std::size_t count);
  [[nodiscard]] std::size_t size() const { return certain_ + open_.size(); }

 private:
  Literal atLeast(std::size_t node, std::size_t begin, std::size_t end, std::size_t count);

  Circuit* circuit_;
  std::size_t certain_ = 0;
  Literals open_;
  /// By tree node, numbered as in a binary heap, and then by count.
  std::vector<std::vector<std::optional<Literal>>> outputs_;
};

Literal atMostOne(Circuit& circuit, std::span<const Literal> literals);
Literal exactlyOne(Circuit& circuit, std::span<const Literal> literals);

}  // namespace assay
