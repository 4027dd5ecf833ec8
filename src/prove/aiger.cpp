// AIGER has functions where a system has relations. So the inputs propose a step, and the latches
// take it if it is legal and otherwise stay as they are. Until the first step is taken, inputs also
// propose the state that it starts from.

#include "prove/aiger.hpp"

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "prove/image.hpp"

namespace assay {
namespace {

class AigerWriter {
 public:
  AigerWriter(const Circuit& circuit, const Literals& latches, const Literals& nexts,
              Literal output)
      : circuit_(circuit), codes_(circuit.size()) {
    Literals roots = nexts;
    roots.push_back(output);
    const std::vector<std::uint32_t> cone = coneOf(circuit, roots);
    std::vector<bool> isLatch(circuit.size());
    for (const Literal latch : latches) isLatch[latch.node()] = true;
    for (const std::uint32_t node : cone) {
      if (circuit.kind(node) == Circuit::Kind::Input && !isLatch[node])
        codes_[node] = 2 * ++variables_;
    }
    const std::uint32_t inputs = variables_;
    for (const Literal latch : latches) codes_[latch.node()] = 2 * ++variables_;
    for (const std::uint32_t node : cone) addGate(node);
    text = fmt::format("aig {} {} {} 1 {}\n", variables_, inputs, latches.size(),
                       variables_ - inputs - latches.size());
    for (const Literal root : roots) text += fmt::format("{}\n", codeOf(root));
    text += gates_;
  }

  std::string text;

 private:
  [[nodiscard]] std::uint32_t codeOf(Literal literal) const {
    return codes_[literal.node()] ^ (literal.negative() ? 1U : 0U);
  }

  std::uint32_t conjoin(std::uint32_t one, std::uint32_t other) {
    const std::uint32_t code = 2 * ++variables_;
    const auto [low, high] = std::minmax(one, other);
    // Differences, seven bits to a byte.
    for (std::uint32_t delta : {code - high, high - low}) {
      for (; delta >= 0x80; delta >>= 7U) gates_ += static_cast<char>(delta | 0x80U);
      gates_ += static_cast<char>(delta);
    }
    return code;
  }

  std::uint32_t conjoin(std::span<const Literal> operands) {
    if (operands.size() == 1) return codeOf(operands.front());
    const std::uint32_t left = conjoin(operands.first(operands.size() / 2));
    return conjoin(left, conjoin(operands.subspan(operands.size() / 2)));
  }

  void addGate(std::uint32_t node) {
    const std::span<const Literal> operands = circuit_.operands(node);
    if (circuit_.kind(node) == Circuit::Kind::And) codes_[node] = conjoin(operands);
    if (circuit_.kind(node) != Circuit::Kind::Choice) return;
    const std::uint32_t then = conjoin(codeOf(operands[0]), codeOf(operands[1]));
    const std::uint32_t otherwise = conjoin(codeOf(~operands[0]), codeOf(operands[2]));
    codes_[node] = conjoin(then ^ 1U, otherwise ^ 1U) ^ 1U;
  }

  const Circuit& circuit_;
  std::vector<std::uint32_t> codes_;
  std::uint32_t variables_ = 0;
  std::string gates_;
};

}  // namespace

std::string aigerOf(const Circuit& circuit, const SafetyProblem& problem) {
  Circuit target;
  Image step(circuit, target);
  const Literal started = target.input();
  Literals latches;
  for (const Latch& latch : problem.latches) {
    const Literal stored = latches.emplace_back(target.input());
    step.set(latch.now,
             target.choice(started, stored, latch.startsFalse ? kFalse : target.input()));
  }
  const Literal legal =
      target.both(step.of(problem.transition), target.either(started, step.of(problem.initial)));
  Literals nexts;
  for (std::size_t at = 0; at < latches.size(); ++at)
    nexts.push_back(target.choice(legal, step.of(problem.latches[at].next), latches[at]));
  latches.push_back(started);
  nexts.push_back(target.either(started, legal));
  return AigerWriter(target, latches, nexts, target.both(legal, step.of(problem.bad))).text;
}

}  // namespace assay
