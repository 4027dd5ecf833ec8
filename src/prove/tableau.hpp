#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "prove/system.hpp"

namespace assay {

/// Turns temporal operators into latches that monitor them. Literals speak of one step, as in a
/// `TransitionSystem`. An input of the circuit that is not made known here is frozen.
class Tableau {
 public:
  explicit Tableau(Circuit& circuit) : circuit_(circuit) {}

  void addLatch(Literal now, Literal next);
  /// An input that is chosen anew at every step.
  Literal stepInput();

  Literal after(Literal operand);
  Literal before(Literal operand);
  Literal until(Literal keep, Literal goal);
  Literal since(Literal keep, Literal goal);

  /// Whether the literal only says that something holds at some step, and needs no monitor to say
  /// what.
  bool isReachability(Literal literal);
  /// The paths at whose first step all of `claims` hold, and at every step all of `invariants`.
  PathProblem finish(std::span<const Literal> claims, std::span<const Literal> invariants);

 private:
  enum class Operator : std::uint8_t { After, Before, Until, Since };
  struct Monitor {
    Operator op = Operator::After;
    Literal keep;
    Literal goal;
    Latch latch;
  };
  /// Bits for what a node depends on.
  enum Reads : std::uint8_t { kState = 1, kStep = 2, kMonitor = 4 };

  const Latch& monitor(Operator op, Literal keep, Literal goal);
  Literal input(std::uint8_t reads);
  std::uint8_t readsOf(Literal literal);
  [[nodiscard]] std::optional<Literal> goalOfEventually(Literal literal) const;
  template <typename Leaf>
  std::optional<Literal> merged(Literal literal, const Leaf& leaf);
  std::optional<Literal> asEventually(Literal literal);
  std::optional<Literal> asAlways(Literal literal);
  std::optional<Literal> asRecurring(Literal literal);
  [[nodiscard]] Literals conjunctsIn(Literal literal) const;
  void requireAtStart(Literal literal);
  void requireAlways(Literal literal);
  void define(const Monitor& monitor, bool negative);
  void defineMonitors();
  void repeatForNextState();

  Circuit& circuit_;
  std::vector<Latch> latches_;
  std::deque<Monitor> monitors_;
  std::map<std::tuple<Operator, Literal, Literal>, const Monitor*> byMeaning_;
  /// By the node of either of its inputs.
  std::map<std::uint32_t, const Monitor*> byNode_;
  /// By node, as far as `known_`, and beyond that for inputs.
  std::vector<std::uint8_t> reads_;
  std::size_t known_ = 0;
  Literals initial_;
  Literals transition_;
  Literals goals_;
  Literals fairness_;
};

}  // namespace assay
