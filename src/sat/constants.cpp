// Operands come before their gates. So one sweep down the circuit carries a value from a gate to
// its operands at any depth, one sweep up carries it back, and no lists of readers are needed.
// Each step is unit propagation on one gate, so every solution gives the constants their values.
#include "sat/constants.hpp"

#include <algorithm>
#include <utility>

namespace assay {
namespace {

/// Going on is worth it after a first round that decides so much of the circuit, and after a later
/// one that decides so much more. The solver finds the rest.
constexpr double kFirstShare = 0.1;
constexpr double kLaterShare = 0.01;

class Sweep {
 public:
  explicit Sweep(const Circuit& circuit) : circuit_(circuit), constants_(circuit.size()) {}

  std::optional<Settlement> run(std::span<const Literal> given) && {
    for (const Literal literal : given) demand(literal);
    double gain = shareDecidedInRound();
    if (!contradicted_ && shareDecided() < kFirstShare) return std::nullopt;
    while (!contradicted_ && gain >= kLaterShare) gain = shareDecidedInRound();
    if (contradicted_) return Settlement{Constants(), {kFalse}};
    // The solver then meets the variables in the order of the text, as it does without constants.
    std::ranges::sort(demanded_);
    return Settlement{std::move(constants_), std::move(demanded_)};
  }

 private:
  [[nodiscard]] double shareDecided() const {
    return static_cast<double>(decidedByOperands_) / static_cast<double>(circuit_.size());
  }

  double shareDecidedInRound() {
    const double before = shareDecided();
    for (auto node = static_cast<std::uint32_t>(circuit_.size()); node-- > 1;) passDown(node);
    for (std::uint32_t node = 1; node < circuit_.size(); ++node) passUp(node);
    return shareDecided() - before;
  }

  [[nodiscard]] Literal valueOf(Literal literal) const { return constants_.resolve(literal); }

  void demand(Literal literal) {
    const Literal value = valueOf(literal);
    contradicted_ = contradicted_ || value == kFalse;
    if (value.isConstant()) return;
    constants_.assign(literal);
    demanded_.push_back(literal);
  }

  void passDown(std::uint32_t node) {
    const Literal value = valueOf({node, false});
    if (!value.isConstant()) return;
    const std::span<const Literal> operands = circuit_.operands(node);
    if (circuit_.kind(node) == Circuit::Kind::Choice) {
      demandOfChoice(operands[0], operands[1] ^ (value == kFalse), operands[2] ^ (value == kFalse));
    } else if (value == kTrue) {
      for (const Literal operand : operands) demand(operand);
    } else {
      const auto mayFail = [this](Literal operand) { return valueOf(operand) != kTrue; };
      const auto first = std::ranges::find_if(operands, mayFail);
      if (first != operands.end() && std::none_of(first + 1, operands.end(), mayFail))
        demand(~*first);
    }
  }

  void demandOfChoice(Literal condition, Literal then, Literal otherwise) {
    if (valueOf(then) == kFalse) demand(~condition);
    if (valueOf(otherwise) == kFalse) demand(condition);
    if (valueOf(condition).isConstant()) demand(valueOf(condition) == kTrue ? then : otherwise);
  }

  void passUp(std::uint32_t node) {
    const Literal gate{node, false};
    if (circuit_.kind(node) == Circuit::Kind::Input || valueOf(gate).isConstant()) return;
    const Literal value = valueByOperands(gate);
    if (!value.isConstant()) return;
    constants_.assign(gate ^ (value == kFalse));
    ++decidedByOperands_;
  }

  /// The gate itself if they leave it open.
  [[nodiscard]] Literal valueByOperands(Literal gate) const {
    const std::span<const Literal> operands = circuit_.operands(gate.node());
    if (circuit_.kind(gate.node()) == Circuit::Kind::Choice) {
      const Literal condition = valueOf(operands[0]);
      const Literal then = valueOf(operands[condition == kFalse ? 2 : 1]);
      const Literal otherwise = valueOf(operands[condition == kTrue ? 1 : 2]);
      return then.isConstant() && then == otherwise ? then : gate;
    }
    Literal value = kTrue;
    for (const Literal operand : operands) {
      const Literal own = valueOf(operand);
      if (own == kFalse) return kFalse;
      if (own != kTrue) value = gate;
    }
    return value;
  }

  const Circuit& circuit_;
  Constants constants_;
  Literals demanded_;
  std::size_t decidedByOperands_ = 0;
  bool contradicted_ = false;
};

}  // namespace

std::optional<Settlement> settle(const Circuit& circuit, std::span<const Literal> given) {
  return Sweep(circuit).run(given);
}

}  // namespace assay
