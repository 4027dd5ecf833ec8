#include "sat/solver.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "sat/counter.hpp"
#include "sat/optimize.hpp"
#include "unit/sat/random_circuit.hpp"

namespace assay {
namespace {

unsigned rowOf(Solver& solver, const RandomCircuit& made) {
  unsigned row = 0;
  for (unsigned i = 0; i < RandomCircuit::kInputs; ++i) {
    row |= (solver.value(made.signals[i].literal) ? 1U : 0U) << i;
  }
  return row;
}

Literal pigeonhole(Circuit& circuit, std::size_t holes) {
  std::vector<Literals> byHole(holes);
  Literals conditions;
  for (std::size_t pigeon = 0; pigeon <= holes; ++pigeon) {
    Literals places;
    for (Literals& hole : byHole) places.push_back(hole.emplace_back(circuit.input()));
    conditions.push_back(circuit.any(places));
  }
  for (const Literals& hole : byHole) conditions.push_back(atMostOne(circuit, hole));
  return circuit.all(conditions);
}

TEST(Solver, AgreesWithTruthTablesAcrossIncrementalCalls) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    RandomCircuit made(seed);
    Solver solver(made.circuit, {});
    const auto base = made.pick();
    solver.require(base.literal);
    for (int call = 0; call < 10; ++call) {
      made.addGate();
      const auto a = made.signals.back();
      const auto b = made.pick();
      const std::uint64_t rows = base.table & a.table & b.table;
      const Answer answer = solver.solve(Literals{a.literal, b.literal});
      ASSERT_EQ(answer == Answer::Satisfiable, rows != 0) << "seed " << seed;
      if (rows == 0) continue;
      const unsigned row = rowOf(solver, made);
      ASSERT_TRUE(rows >> row & 1) << "seed " << seed;
      for (const auto& signal : made.signals) {
        ASSERT_EQ(solver.value(signal.literal), (signal.table >> row & 1) != 0);
      }
    }
  }
}

TEST(Solver, AgreesWithTruthTablesWhenConstantsAreSettledBetweenCalls) {
  unsigned satisfiable = 0;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    RandomCircuit made(seed);
    Solver solver(made.circuit, {});
    std::uint64_t allowed = UINT64_MAX;
    for (int call = 0; call < 4 && allowed != 0; ++call) {
      made.addGate();
      const auto newest = made.signals.back();
      const auto other = made.pick();
      if (made.random() % 4 == 0) {
        solver.require(made.circuit.both(newest.literal, other.literal));
      } else {
        solver.requireAll(Literals{newest.literal, other.literal});
      }
      allowed &= newest.table & other.table;
      for (const auto& signal : made.signals) {
        if (made.random() % 4 != 0) continue;
        const bool found = solver.solve(Literals{signal.literal}) == Answer::Satisfiable;
        ASSERT_EQ(found, (allowed & signal.table) != 0) << "seed " << seed;
        if (!found) continue;
        ASSERT_TRUE((allowed & signal.table) >> rowOf(solver, made) & 1) << "seed " << seed;
        ++satisfiable;
      }
    }
  }
  EXPECT_GT(satisfiable, 5000);
}

TEST(Solver, GivesNoClausesForWhatAConstantSwitchesOff) {
  Circuit circuit;
  const Literal given = circuit.input();
  const Literal guard = circuit.input();
  Literals facts{circuit.implies(given, ~guard), given};
  Literals guarded;
  for (int i = 0; i < 20; ++i) guarded.push_back(circuit.both(guard, circuit.input()));
  guarded.push_back(circuit.input());
  facts.push_back(circuit.any(guarded));
  Solver solver(circuit, {});
  solver.requireAll(facts);
  EXPECT_EQ(solver.solve(), Answer::Satisfiable);
  EXPECT_EQ(solver.clauses(), 3);
}

TEST(Solver, GivesUpWhenTheBudgetIsSpent) {
  Circuit circuit;
  Solver solver(circuit, {});
  solver.require(pigeonhole(circuit, 7));
  solver.setBudget(10);
  EXPECT_EQ(solver.solve(), Answer::OutOfBudget);
  solver.setBudget(std::nullopt);
  EXPECT_EQ(solver.solve(), Answer::Unsatisfiable);
}

TEST(Solver, StopsInTheMiddleOfASearch) {
  Circuit circuit;
  Solver solver(circuit, Stop().child(0.05));
  solver.require(pigeonhole(circuit, 30));
  EXPECT_THROW(solver.solve(), Cancelled);
}

TEST(Nearest, FalsifiesAsFewSoftLiteralsAsBruteForce) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomCircuit made(seed);
    const auto hard = made.pick();
    std::vector<RandomCircuit::Signal> wishes(12);
    Literals soft;
    for (auto& wish : wishes) soft.push_back((wish = made.pick()).literal);
    const auto cost = [&](unsigned row) {
      return std::ranges::count_if(wishes, [&](auto wish) { return (wish.table >> row & 1) == 0; });
    };
    std::ptrdiff_t best = 99;
    for (unsigned row = 0; row < RandomCircuit::kRows; ++row) {
      if ((hard.table >> row & 1) != 0) best = std::min(best, cost(row));
    }

    Solver solver(made.circuit, {});
    const Answer answer = solveNearest(made.circuit, solver, Literals{hard.literal}, soft);
    ASSERT_EQ(answer == Answer::Satisfiable, hard.table != 0) << "seed " << seed;
    if (hard.table == 0) continue;
    EXPECT_TRUE(solver.value(hard.literal));
    EXPECT_EQ(cost(rowOf(solver, made)), best) << "seed " << seed;
  }
}

TEST(MinimalCore, IsContradictoryAndHasNoMemberToSpare) {
  int cores = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    RandomCircuit made(seed);
    std::vector<RandomCircuit::Signal> members(6);
    Literals candidates;
    std::uint64_t all = ~std::uint64_t{0};
    for (auto& member : members) {
      candidates.push_back((member = made.pick()).literal);
      all &= member.table;
    }
    Solver solver(made.circuit, {});
    const auto core = findMinimalCore(solver, {}, candidates);
    ASSERT_EQ(core.has_value(), all == 0) << "seed " << seed;
    if (!core) continue;
    ++cores;
    const auto rowsWithout = [&](std::size_t skipped) {
      std::uint64_t rows = ~std::uint64_t{0};
      for (const std::size_t i : *core) rows &= i == skipped ? rows : members[i].table;
      return rows;
    };
    EXPECT_EQ(rowsWithout(members.size()), 0U) << "seed " << seed;
    for (const std::size_t i : *core) EXPECT_NE(rowsWithout(i), 0U) << "seed " << seed;
  }
  EXPECT_GT(cores, 100);
}

TEST(Optimize, ShrinksManyCostsToAMinimalSet) {
  Circuit circuit;
  Literals costs(2000);
  for (Literal& cost : costs) cost = circuit.input();
  Literals hard;
  for (std::size_t at = 0; at < costs.size(); at += 500)
    hard.push_back(circuit.any(std::span(costs).subspan(at, 500)));
  Solver solver(circuit, {});
  ASSERT_EQ(solver.solve(costs), Answer::Satisfiable);
  EXPECT_EQ(shrinkSolution(circuit, solver, hard, costs).size(), costs.size() - hard.size());
}

}  // namespace
}  // namespace assay
