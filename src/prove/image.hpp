#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// The nodes that the literals depend on, each after its operands.
std::vector<std::uint32_t> coneOf(const Circuit& circuit, std::span<const Literal> roots);

/// Copies literals with other literals in place of some inputs. Within one circuit the other inputs
/// stay; into another they become new inputs.
class Image {
 public:
  Image(const Circuit& from, Circuit& to) : from_(&from), to_(&to) {}

  /// Before anything that depends on the input is copied.
  void set(Literal input, Literal image);
  Literal of(Literal literal);

 private:
  const Circuit* from_;
  Circuit* to_;
  std::vector<std::optional<Literal>> images_;
};

}  // namespace assay
