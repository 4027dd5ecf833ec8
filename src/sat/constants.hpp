#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// The nodes of a circuit that can have only one value, given some literals that hold. It finds
/// what follows gate by gate, and tries no cases.
class Constants {
 public:
  /// `kTrue` or `kFalse` if the literal is known to be that, and otherwise the literal itself.
  [[nodiscard]] Literal resolve(Literal literal) const {
    const std::uint32_t node = literal.node();
    if (node >= values_.size() || values_[node] == Value::Unknown) return literal;
    return Literal::constant(values_[node] == Value::True) ^ literal.negative();
  }

  /// Takes `given` to hold. Returns the literals that were settled by what reads them, rather than
  /// by their operands: if each of those holds, all constants have their values. That is just
  /// `kFalse` if they contradict each other. Absent if too few gates turn out constant to repay
  /// the passes; nothing is learnt then.
  std::optional<Literals> settle(const Circuit& circuit, std::span<const Literal> given);

 private:
  enum class Value : std::uint8_t { Unknown, False, True };
  class Sweep;

  std::vector<Value> values_;
  std::size_t decidedByOperands_ = 0;
};

}  // namespace assay
