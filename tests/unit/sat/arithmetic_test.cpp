#include <gtest/gtest.h>

#include <bit>

#include "sat/bit_vector.hpp"
#include "sat/counter.hpp"
#include "sat/solver.hpp"

namespace assay {
namespace {

/// Inputs that can be given values, so that gates are exercised rather than folded away.
struct Bench {
  explicit Bench(std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) inputs.push_back(circuit.input());
  }
  void set(unsigned bits) {
    Literals assumptions;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      assumptions.push_back(inputs[i] ^ ((bits >> i & 1) == 0));
    }
    ASSERT_EQ(solver.solve(assumptions), Answer::Satisfiable);
  }
  std::optional<std::int64_t> read(BitVector number) {
    for (Literal& bit : number) bit = Literal::constant(solver.value(bit));
    return Arithmetic::constantValue(number);
  }

  Circuit circuit;
  Solver solver{circuit, {}};
  Literals inputs;
};

TEST(Arithmetic, IsExactOnEveryPairOfFourBitNumbers) {
  Bench bench(8);
  Arithmetic math(bench.circuit);
  const BitVector x(bench.inputs.begin(), bench.inputs.begin() + 4);
  const BitVector y(bench.inputs.begin() + 4, bench.inputs.end());
  for (int a = -8; a < 8; ++a) {
    for (int b = -8; b < 8; ++b) {
      bench.set((a & 15) | (b & 15) << 4);
      EXPECT_EQ(bench.read(math.add(x, y)), a + b);
      EXPECT_EQ(bench.read(math.subtract(x, y)), a - b);
      EXPECT_EQ(bench.read(math.multiply(x, y)), a * b);
      EXPECT_EQ(bench.read(math.divide(x, y).quotient), b != 0 ? a / b : (a < 0) - (a > 0));
      EXPECT_EQ(bench.read(math.divide(x, y).remainder), b != 0 ? a % b : a);
      EXPECT_EQ(bench.read(math.shift(Arithmetic::Shift::Left, x, y, 4)), a * (1 << (b & 3)));
      EXPECT_EQ(bench.read(math.shift(Arithmetic::Shift::Right, x, y, 4)), a >> (b & 3));
      EXPECT_EQ(bench.solver.value(math.less(x, y)), a < b);
      EXPECT_EQ(bench.solver.value(math.equal(x, y)), a == b);
      EXPECT_EQ(bench.solver.value(math.fits(math.add(x, y), 4)), a + b >= -8 && a + b < 8);
    }
  }
}

TEST(Counting, IsRightOnEveryAssignment) {
  Bench bench(9);
  Counter counter(bench.circuit, bench.inputs);
  for (unsigned bits = 0; bits < 512; ++bits) {
    bench.set(bits);
    const int count = std::popcount(bits);
    EXPECT_EQ(bench.read(Arithmetic(bench.circuit).count(bench.inputs)), count);
    EXPECT_EQ(bench.solver.value(atMostOne(bench.circuit, bench.inputs)), count <= 1);
    EXPECT_TRUE(bench.solver.value(counter.atLeast(count)));
    EXPECT_FALSE(bench.solver.value(counter.atLeast(count + 1)));
  }
}

TEST(Circuit, FindsEachOfManyGatesOnOneOperandAgain) {
  Circuit circuit;
  Literals inputs(2000);
  for (Literal& input : inputs) input = circuit.input();
  const Literal newest = circuit.input();
  Literals gates;
  for (const Literal input : inputs) gates.push_back(circuit.both(input, newest));
  const std::size_t size = circuit.size();
  EXPECT_EQ(size, 2 * inputs.size() + 2);
  for (std::size_t at = 0; at < inputs.size(); ++at)
    EXPECT_EQ(circuit.both(newest, inputs[at]), gates[at]);
  EXPECT_EQ(circuit.size(), size);
}

TEST(Circuit, SharesEqualGates) {
  Circuit circuit;
  const Literal a = circuit.input();
  const Literal b = circuit.input();
  EXPECT_EQ(circuit.both(a, b), circuit.all(Literals{b, kTrue, a, b}));
  EXPECT_EQ(circuit.iff(a, b), circuit.differ(b, ~a));
  EXPECT_EQ(circuit.any(Literals{a, b, ~a}), kTrue);
}

}  // namespace
}  // namespace assay
