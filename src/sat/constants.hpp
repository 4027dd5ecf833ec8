#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// The nodes of a circuit that are known to have only one value.
class Constants {
 public:
  explicit Constants(std::size_t nodes = 0) : values_(nodes) {}

  /// `kTrue` or `kFalse` if the literal is known to be that, and otherwise the literal itself.
  [[nodiscard]] Literal resolve(Literal literal) const {
    const std::uint32_t node = literal.node();
    if (node >= values_.size() || values_[node] == Value::Unknown) return literal;
    return Literal::constant(values_[node] == Value::True) ^ literal.negative();
  }

  /// Takes `literal` to hold.
  void assign(Literal literal) {
    values_[literal.node()] = literal.negative() ? Value::False : Value::True;
  }

 private:
  enum class Value : std::uint8_t { Unknown, False, True };

  std::vector<Value> values_;
};

struct Settlement {
  Constants constants;
  /// The literals that were settled by what reads them, rather than by their operands: if each of
  /// these holds, all constants have their values. Just `kFalse` if they contradict each other.
  Literals demanded;
};

/// What follows gate by gate from `given`; it tries no cases. Absent if too few gates turn out
/// constant to repay the passes.
std::optional<Settlement> settle(const Circuit& circuit, std::span<const Literal> given);

}  // namespace assay
