#include "instance/algebra.hpp"

#include <gtest/gtest.h>

#include <numeric>
#include <vector>

namespace assay {
namespace {

constexpr unsigned kBits = 12;

std::vector<Tuple> atomsBelow(std::size_t count) {
  std::vector<Tuple> atoms(count);
  std::iota(atoms.begin(), atoms.end(), 0);
  return atoms;
}

TEST(Algebra, RefusesAProductOrJoinWithTooManyTuples) {
  Algebra algebra(kBits);
  const std::vector<Tuple> many = atomsBelow(2001);
  const std::vector<Tuple> one = atomsBelow(1);
  EXPECT_THROW(algebra.product(many, many, 1), Algebra::TooManyTuples);
  EXPECT_THROW(algebra.join(algebra.product(many, one, 1), algebra.product(one, many, 1), 2),
               Algebra::TooManyTuples);
}

TEST(Algebra, CanBeStoppedWithinOneOperator) {
  const Stop stop;
  Algebra algebra(kBits, stop);
  const std::vector<Tuple> atoms = atomsBelow(100);
  const Tuples complete = algebra.product(atoms, atoms, 1);
  EXPECT_EQ(algebra.join(complete, complete, 2).size(), complete.size());
  stop.request();
  EXPECT_THROW(algebra.join(complete, complete, 2), Cancelled);
}

}  // namespace
}  // namespace assay
