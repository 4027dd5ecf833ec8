#pragma once

#include <random>
#include <vector>

#include "sat/circuit.hpp"

namespace assay {

/// Random gates over a few inputs, each with its truth table, computed without the circuit.
struct RandomCircuit {
  static constexpr unsigned kInputs = 6;
  static constexpr unsigned kRows = 1U << kInputs;

  explicit RandomCircuit(unsigned seed) : random(seed) {
    for (unsigned i = 0; i < kInputs; ++i) {
      std::uint64_t table = 0;
      for (unsigned row = 0; row < kRows; ++row) table |= std::uint64_t{row >> i & 1} << row;
      signals.push_back({circuit.input(), table});
    }
    for (int i = 0; i < 25; ++i) addGate();
  }

  struct Signal {
    Literal literal;
    std::uint64_t table;
  };

  Signal pick() {
    const Signal signal = signals[random() % signals.size()];
    return random() % 2 == 0 ? signal : Signal{~signal.literal, ~signal.table};
  }

  void addGate() {
    const Signal a = pick();
    const Signal b = pick();
    const Signal c = pick();
    const std::vector<Signal> options{
        {circuit.both(a.literal, b.literal), a.table & b.table},
        {circuit.iff(a.literal, b.literal), ~(a.table ^ b.table)},
        {circuit.any(Literals{a.literal, b.literal, c.literal}), a.table | b.table | c.table},
        {circuit.choice(a.literal, b.literal, c.literal),
         (a.table & b.table) | (~a.table & c.table)}};
    signals.push_back(options[random() % options.size()]);
  }

  std::mt19937 random;
  Circuit circuit;
  std::vector<Signal> signals;
};

}  // namespace assay
