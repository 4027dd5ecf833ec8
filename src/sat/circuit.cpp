#include "sat/circuit.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <utility>

namespace assay {

Circuit::Circuit(Stop stop) : stop_(std::move(stop)), nodes_(1), table_(1024) {}

Literal Circuit::input() {
  nodes_.push_back({.kind = Kind::Input});
  return {static_cast<std::uint32_t>(nodes_.size() - 1), false};
}

Literal Circuit::andGate(Literal a, Literal b) {
  return gate(Kind::And, std::array{std::min(a, b), std::max(a, b)});
}

Literal Circuit::conjunction(std::span<const Literal> literals, bool negated) {
  scratch_.clear();
  for (const Literal given : literals) {
    const Literal literal = given ^ negated;
    if (literal == kFalse) return kFalse;
    if (literal != kTrue) scratch_.push_back(literal);
  }
  if (scratch_.size() > 1) {
    std::sort(scratch_.begin(), scratch_.end());
    scratch_.erase(std::unique(scratch_.begin(), scratch_.end()), scratch_.end());
    for (std::size_t i = 1; i < scratch_.size(); ++i) {
      if (scratch_[i] == ~scratch_[i - 1]) return kFalse;
    }
  }
  if (scratch_.empty()) return kTrue;
  return scratch_.size() == 1 ? scratch_.front() : gate(Kind::And, scratch_);
}

Literal Circuit::choice(Literal condition, Literal then, Literal otherwise) {
  if (condition == kTrue || then == otherwise) return then;
  if (condition == kFalse) return otherwise;
  if (then == kTrue || then == condition) return either(condition, otherwise);
  if (then == kFalse || then == ~condition) return both(~condition, otherwise);
  if (otherwise == kTrue || otherwise == ~condition) return implies(condition, then);
  if (otherwise == kFalse || otherwise == condition) return both(condition, then);

  // One spelling for each function, so that equal choices meet in the table.
  if (then == ~otherwise && then.node() < condition.node()) {
    std::swap(condition, then);
    otherwise = ~then;
  }
  if (condition.negative()) {
    condition = ~condition;
    std::swap(then, otherwise);
  }
  const bool flip = then.negative();
  return gate(Kind::Choice, std::array{condition, then ^ flip, otherwise ^ flip}) ^ flip;
}

Literal Circuit::gate(Kind kind, std::span<const Literal> operands) {
  // Constants have been folded, and a node comes after its operands.
  assert(std::ranges::all_of(
      operands, [this](Literal each) { return each.node() > 0 && each.node() < size(); }));
  // The first gate to be built on its newest operand is noted there. That spares a visit to the
  // table, which is too large for any cache.
  const std::uint32_t newest = std::ranges::max(operands).node();
  const std::uint32_t first = nodes_[newest].firstBuiltOn;
  if (first == 0) {
    const std::uint32_t node = addGate(kind, operands);
    nodes_[newest].firstBuiltOn = node;
    return {node, false};
  }
  return {isGate(first, kind, operands) ? first : gateInTable(kind, operands), false};
}

bool Circuit::isGate(std::uint32_t node, Kind kind, std::span<const Literal> operands) const {
  return nodes_[node].kind == kind && std::ranges::equal(this->operands(node), operands);
}

std::uint32_t Circuit::gateInTable(Kind kind, std::span<const Literal> operands) {
  auto mixed = static_cast<std::uint64_t>(kind);
  for (const Literal operand : operands) {
    mixed = (mixed + operand.code()) * 0x9e3779b97f4a7c15ULL;
    mixed ^= mixed >> 29;
  }
  const auto hash = static_cast<std::uint32_t>(mixed >> 16);
  const std::size_t mask = table_.size() - 1;
  std::size_t at = hash & mask;
  for (; table_[at].node != 0; at = (at + 1) & mask) {
    const Slot slot = table_[at];
    if (slot.hash == hash && isGate(slot.node, kind, operands)) return slot.node;
  }
  const std::uint32_t node = addGate(kind, operands);
  table_[at] = {hash, node};
  if (2 * ++slotsTaken_ > table_.size()) growTable();
  return node;
}

std::uint32_t Circuit::addGate(Kind kind, std::span<const Literal> operands) {
  constexpr std::size_t kGatesBetweenChecks = 1 << 15;
  if ((gateCount_ + 1) % kGatesBetweenChecks == 0) stop_.check();
  ++gateCount_;
  nodes_.push_back({.first = static_cast<std::uint32_t>(operands_.size()),
                    .count = static_cast<std::uint32_t>(operands.size()),
                    .kind = kind});
  for (const Literal operand : operands) {
    operands_.push_back(operand);
    std::uint8_t& readers = nodes_[operand.node()].readers;
    if (readers < 2) ++readers;
  }
  return static_cast<std::uint32_t>(nodes_.size() - 1);
}

void Circuit::growTable() {
  std::vector<Slot> larger(2 * table_.size());
  const std::size_t mask = larger.size() - 1;
  for (const Slot slot : table_) {
    if (slot.node == 0) continue;
    std::size_t at = slot.hash & mask;
    while (larger[at].node != 0) at = (at + 1) & mask;
    larger[at] = slot;
  }
  table_ = std::move(larger);
}

}  // namespace assay
