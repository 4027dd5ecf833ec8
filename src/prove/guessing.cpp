// Houdini: guess many small invariants from samples, and drop those that a step can break until the
// rest keep each other. The result need not exclude the bad steps, but strengthens an induction.

#include "prove/guessing.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

namespace assay {
namespace {

constexpr std::size_t kMostCandidates = 30'000;
/// Beyond this many latches that vary, there are too many triples.
constexpr std::size_t kMostForTriples = 64;

/// Lists the smallest cubes that no sample lies in.
class Candidates {
 public:
  Candidates(const SafetyProblem& problem, const std::vector<LatchValues>& samples)
      : problem_(problem) {
    for (std::uint32_t latch = 0; latch < problem.latches.size(); ++latch) {
      std::array<Column, 2> columns;
      for (const bool value : {false, true}) {
        Column& column = columns[value ? 1 : 0] = {{latch, value},
                                                   Members((samples.size() + kWord - 1) / kWord)};
        for (std::size_t at = 0; at < samples.size(); ++at)
          column.members[at / kWord] |= std::uint64_t{samples[at][latch] == value} << (at % kWord);
        if (!meet(column.members, column.members)) cubes.push_back({column.value});
      }
      const auto occurs = [](const Column& column) { return meet(column.members, column.members); };
      if (std::ranges::all_of(columns, occurs))
        varying_.insert(varying_.end(), columns.begin(), columns.end());
    }
    addPairs();
    if (varying_.size() <= 2 * kMostForTriples) addTriples();
  }

  std::vector<Cube> cubes;

 private:
  static constexpr std::size_t kWord = 64;
  using Members = std::vector<std::uint64_t>;
  struct Column {
    LatchValue value;
    Members members;
  };

  static bool meet(const Members& one, const Members& other) {
    return !std::ranges::equal(one, other,
                               [](std::uint64_t a, std::uint64_t b) { return (a & b) == 0; });
  }

  /// What holds of frozen latches alone is part of every step already.
  void add(Cube cube) {
    const auto isFrozen = [&](LatchValue each) { return problem_.latches[each.latch].isFrozen(); };
    if (cubes.size() < kMostCandidates && !std::ranges::all_of(cube, isFrozen))
      cubes.push_back(std::move(cube));
  }

  /// The values of one latch stand side by side, so this skips to those of the next.
  static std::size_t beyond(std::size_t at) { return (at | 1U) + 1; }

  void addPairs() {
    for (std::size_t a = 0; a < varying_.size() && cubes.size() < kMostCandidates; ++a) {
      for (std::size_t b = beyond(a); b < varying_.size(); ++b) {
        if (!meet(varying_[a].members, varying_[b].members))
          add({varying_[a].value, varying_[b].value});
      }
    }
  }

  void addTriples() {
    for (std::size_t a = 0; a < varying_.size(); ++a) {
      for (std::size_t b = beyond(a); b < varying_.size(); ++b) {
        if (!meet(varying_[a].members, varying_[b].members)) continue;
        Members both = varying_[a].members;
        std::ranges::transform(both, varying_[b].members, both.begin(), std::bit_and{});
        for (std::size_t c = beyond(b); c < varying_.size(); ++c) {
          const Members& third = varying_[c].members;
          if (!meet(both, third) && meet(varying_[a].members, third) &&
              meet(varying_[b].members, third))
            add({varying_[a].value, varying_[b].value, varying_[c].value});
        }
      }
    }
  }

  const SafetyProblem& problem_;
  std::vector<Column> varying_;
};

bool liesIn(const LatchValues& state, const Cube& cube) {
  return std::ranges::all_of(cube,
                             [&](LatchValue each) { return state[each.latch] == each.value; });
}

/// Drops the cubes that one step can enter from outside them all. Returns false if the effort is
/// spent first.
bool sift(Unrolling& step, bool isFirst, std::vector<Cube>& cubes, Effort& effort) {
  Literals avoided;
  for (const Cube& cube : cubes) {
    avoided.push_back(isFirst ? kTrue : step.circuit.input());
    if (!isFirst)
      step.solver.require(
          ~step.circuit.both(avoided.back(), literalOf(cube, step.state(0), step.circuit)));
  }
  std::vector<bool> dropped(cubes.size());
  Literals entering;
  Literals escapes;
  for (const Cube& cube : cubes) {
    entering.push_back(step.circuit.input());
    escapes.push_back(
        step.circuit.both(entering.back(), literalOf(cube, step.state(1), step.circuit)));
  }
  step.solver.require(step.circuit.any(escapes));
  for (;;) {
    Literals assumptions;
    for (std::size_t at = 0; at < cubes.size() && !isFirst; ++at) {
      if (!dropped[at]) assumptions.push_back(avoided[at]);
    }
    const Answer answer = effort.solve(step.solver, assumptions);
    if (answer == Answer::OutOfBudget) return false;
    if (answer == Answer::Unsatisfiable) break;
    const LatchValues reached = valuesOf(step.state(1), step.solver);
    for (std::size_t at = 0; at < cubes.size(); ++at) {
      if (dropped[at] || !liesIn(reached, cubes[at])) continue;
      dropped[at] = true;
      step.solver.require(~entering[at]);
    }
  }
  std::size_t at = 0;
  std::erase_if(cubes, [&](const Cube&) { return dropped[at++]; });
  return true;
}

}  // namespace

std::optional<Invariant> guessInvariant(const Circuit& circuit, const SafetyProblem& problem,
                                        const std::vector<LatchValues>& samples, Effort& effort,
                                        const Stop& stop) {
  std::vector<Cube> cubes = Candidates(problem, samples).cubes;
  for (const auto start : {Unrolling::Start::Initial, Unrolling::Start::Anywhere}) {
    Unrolling step(circuit, problem, start, stop);
    step.addStep();
    step.solver.require(~step.at(0, problem.bad));
    if (!sift(step, start == Unrolling::Start::Initial, cubes, effort)) return std::nullopt;
  }
  return Invariant{.cubes = std::move(cubes)};
}

}  // namespace assay
