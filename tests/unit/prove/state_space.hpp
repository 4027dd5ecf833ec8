// Decides a generated formula by visiting every state of its model, with every guess at the truth
// of its temporal operators. It takes nothing from the prover or the encoder but the states.

#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "analyze/check.hpp"
#include "resolve/load.hpp"
#include "unit/prove/formulas.hpp"

namespace assay::generated {

inline std::string modelOf(const Schema& schema) {
  return "abstract sig A {} one sig X, Y extends A {}\n" + schema.declarations + "\n";
}

/// What the evaluator says of every leaf at every step from one state to another.
class StateSpace {
 public:
  struct Step {
    std::size_t from = 0;
    std::size_t to = 0;
    std::vector<bool> leaves;
  };

  explicit StateSpace(const Schema& schema) {
    std::vector<std::string> pins{""};
    for (const std::vector<std::string>& values : schema.values) {
      std::vector<std::string> longer;
      for (const std::string& pin : pins) {
        for (const std::string& value : values)
          longer.push_back(fmt::format("{} ({})", pin.empty() ? "" : pin + " and", value));
      }
      pins = longer;
    }
    size = pins.size();
    std::string text = modelOf(schema);
    for (const std::string& pin : pins) text += fmt::format("run {{ {} }} for 1 steps\n", pin);
    for (const std::string& leaf : leavesOf(schema))
      text += fmt::format("run {{ let x = X | {0} }}\nrun {{ let x = Y | {0} }}\n", leaf);
    tabulate(*loadText(text).model, size / schema.values.front().size());
  }

  std::size_t size = 0;
  std::vector<Step> steps;

 private:
  void tabulate(const Model& model, std::size_t statesPerStaticValue) {
    std::vector<const Command*> commands;
    for (std::size_t at = 0; at < size; ++at) commands.push_back(&model.commands[at]);
    const std::vector<CommandResult> states = checkCommands(model, commands);
    for (std::size_t from = 0; from < size; ++from) {
      for (std::size_t to = 0; to < size; ++to) {
        if (from / statesPerStaticValue != to / statesPerStaticValue) continue;
        const Instance& first = states[from].instance.value();
        const Instance pair{
            first.universe, {first.states[0], states[to].instance.value().states[0]}, 1};
        Evaluator evaluator(model, pair);
        Step& step = steps.emplace_back(Step{from, to});
        for (std::size_t at = size; at < model.commands.size(); ++at)
          step.leaves.push_back(evaluator.holds(*model.commands[at].formula));
      }
    }
  }
};

/// A place is a state with one bit for each temporal node: for `until` its value, for `after` that
/// of its operand, and for the past what the last step left.
class Product {
 public:
  /// Traces on which `always` holds at every step, and `start` at the first.
  Product(const StateSpace& space, const std::vector<Node>& nodes, std::size_t always,
          std::size_t start)
      : nodes_(nodes), bits_(bitsOf(nodes)), values_(nodes.size()) {
    const unsigned guesses = 1U << bits_;
    for (const StateSpace::Step& step : space.steps) {
      evaluate(step, 0, 0);
      if (values_[always] == 0) continue;
      for (unsigned both = 0; both < guesses * guesses; ++both) {
        const unsigned now = both / guesses;
        Edge edge{step.from * guesses + now, step.to * guesses + both % guesses};
        if (!evaluate(step, now, both % guesses)) continue;
        edge.unkept = unkept_;
        edge.isFirst = values_[start] != 0 && (now & past_) == 0;
        edges_.push_back(edge);
      }
    }
    places_ = space.size * guesses;
  }

  static unsigned bitsOf(const std::vector<Node>& nodes) {
    return static_cast<unsigned>(
        std::ranges::count_if(nodes, [](const Node& node) { return node.op >= Operator::After; }));
  }

  /// Drops the edges from which some promise cannot be kept again, until all that remain can.
  bool hasTrace() {
    for (std::size_t dropped = 1; dropped > 0;) {
      dropped = 0;
      for (unsigned bit = 0; bit <= bits_; ++bit) {
        const std::vector<bool> keeps = reaching(bit);
        dropped += std::erase_if(edges_, [&](const Edge& edge) { return !keeps[edge.to]; });
      }
    }
    return std::ranges::any_of(edges_, &Edge::isFirst);
  }

 private:
  struct Edge {
    std::size_t from = 0;
    std::size_t to = 0;
    /// The bits of the `until`s that are put off here.
    unsigned unkept = 0;
    bool isFirst = false;
  };

  [[nodiscard]] std::vector<bool> reaching(unsigned bit) const {
    std::vector<bool> reaches(places_);
    for (bool grew = true; grew;) {
      grew = false;
      for (const Edge& edge : edges_) {
        if (reaches[edge.from] || (!reaches[edge.to] && (edge.unkept >> bit & 1U) != 0)) continue;
        grew = reaches[edge.from] = true;
      }
    }
    return reaches;
  }

  /// Returns whether the bits fit the step. The first nodes, which read no bits, get values anyway.
  bool evaluate(const StateSpace::Step& step, unsigned now, unsigned next) {
    unkept_ = 0;
    unsigned bit = 1;
    for (std::size_t at = 0; at < nodes_.size(); ++at) {
      const auto [op, left, right] = nodes_[at];
      if (op == Operator::Leaf) {
        values_[at] = step.leaves[2 * left + right] ? 1 : 0;
        continue;
      }
      const bool a = values_[left] != 0;
      const bool b = values_[right] != 0;
      const bool isSet = (now & bit) != 0;
      const bool willBeSet = (next & bit) != 0;
      const auto [value, fits] = meaning(op, a, b, isSet, willBeSet);
      if (!fits) return false;
      values_[at] = value ? 1 : 0;
      if (op == Operator::Until && value && !b) unkept_ |= bit;
      if (op >= Operator::Before) past_ |= bit;
      if (op >= Operator::After) bit <<= 1U;
    }
    return true;
  }

  /// The value, and whether the bit fits.
  static std::pair<bool, bool> meaning(Operator op, bool a, bool b, bool now, bool next) {
    switch (op) {
      case Operator::Not: return {!a, true};
      case Operator::And: return {a && b, true};
      case Operator::After: return {next, now == a};
      case Operator::Until: return {now, now == (b || (a && next))};
      case Operator::Before: return {now, next == a};
      case Operator::Since: return {next, next == (b || (a && now))};
      default: return {a || b, true};
    }
  }

  const std::vector<Node>& nodes_;
  unsigned bits_;
  std::vector<int> values_;
  unsigned unkept_ = 0;
  unsigned past_ = 0;
  std::size_t places_ = 0;
  std::vector<Edge> edges_;
};

}  // namespace assay::generated
