#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "support/stop.hpp"

namespace assay {

/// A node of a `Circuit`, or its negation. The default is false.
class Literal {
 public:
  constexpr Literal() = default;
  constexpr Literal(std::uint32_t node, bool negative) : code_(node << 1 | (negative ? 1 : 0)) {}
  static constexpr Literal constant(bool value) { return {0, value}; }

  [[nodiscard]] constexpr std::uint32_t node() const { return code_ >> 1; }
  [[nodiscard]] constexpr bool negative() const { return (code_ & 1) != 0; }
  [[nodiscard]] constexpr bool isConstant() const { return node() == 0; }
  [[nodiscard]] constexpr std::uint32_t code() const { return code_; }

  constexpr Literal operator~() const { return {node(), !negative()}; }
  /// Negated if `flip` is true.
  constexpr Literal operator^(bool flip) const { return {node(), negative() != flip}; }
  constexpr auto operator<=>(const Literal&) const = default;

 private:
  std::uint32_t code_ = 0;
};

inline constexpr Literal kFalse = Literal::constant(false);
inline constexpr Literal kTrue = Literal::constant(true);

using Literals = std::vector<Literal>;

/// A Boolean circuit in which constants are folded and equal gates are one gate.
class Circuit {
 public:
  enum class Kind : std::uint8_t { Constant, Input, And, Choice };

  /// Making a gate throws `Cancelled` soon after `stop` is requested.
  explicit Circuit(Stop stop = {});

  Literal input();

  Literal both(Literal a, Literal b) {
    if (a == kFalse || b == kFalse || a == ~b) return kFalse;
    if (a == kTrue || a == b) return b;
    if (b == kTrue) return a;
    return andGate(a, b);
  }
  Literal either(Literal a, Literal b) { return ~both(~a, ~b); }
  Literal implies(Literal a, Literal b) { return ~both(a, ~b); }
  Literal iff(Literal a, Literal b) { return choice(a, b, ~b); }
  Literal differ(Literal a, Literal b) { return ~iff(a, b); }
  Literal choice(Literal condition, Literal then, Literal otherwise);
  Literal all(std::span<const Literal> literals) { return conjunction(literals, false); }
  Literal any(std::span<const Literal> literals) { return ~conjunction(literals, true); }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] Kind kind(std::uint32_t node) const { return nodes_[node].kind; }
  /// For a choice: the condition, then and otherwise.
  [[nodiscard]] std::span<const Literal> operands(std::uint32_t node) const {
    return {operands_.data() + nodes_[node].first, nodes_[node].count};
  }
  /// Whether more than one gate reads the node so far.
  [[nodiscard]] bool shared(std::uint32_t node) const { return nodes_[node].readers > 1; }

 private:
  struct Node {
    std::uint32_t first = 0;
    std::uint32_t count = 0;
    /// The first gate whose newest operand this is, or 0. That gate is not in the table.
    std::uint32_t firstBuiltOn = 0;
    Kind kind = Kind::Constant;
    std::uint8_t readers = 0;
  };
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t node = 0;
  };

  Literal andGate(Literal a, Literal b);
  Literal conjunction(std::span<const Literal> literals, bool negated);
  Literal gate(Kind kind, std::span<const Literal> operands);
  [[nodiscard]] bool isGate(std::uint32_t node, Kind kind, std::span<const Literal> operands) const;
  std::uint32_t gateInTable(Kind kind, std::span<const Literal> operands);
  std::uint32_t addGate(Kind kind, std::span<const Literal> operands);
  void growTable();

  Stop stop_;
  std::vector<Node> nodes_;
  Literals operands_;
  std::vector<Slot> table_;
  std::size_t slotsTaken_ = 0;
  std::size_t gateCount_ = 0;
  Literals scratch_;
};

}  // namespace assay
