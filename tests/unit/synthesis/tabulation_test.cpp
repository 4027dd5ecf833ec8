#include "synthesis/tabulation.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <random>
#include <utility>
#include <vector>

#include "instance/algebra.hpp"

namespace assay::synthesis {
namespace {

constexpr unsigned kAtomBits = 2;

Tabulation randomRelation(unsigned arity, std::mt19937& random) {
  std::vector<Tabulation::Row> rows;
  for (std::size_t count = 0; count < arity * arity * kMostValuations; ++count) {
    rows.push_back({random() % (Tuple{1} << (arity * kAtomBits))});
    rows.back().present.set(random() % kMostValuations);
  }
  return Tabulation(std::move(rows));
}

std::vector<Tuple> valueOn(std::size_t valuation, const Tabulation& relation) {
  std::vector<Tuple> tuples;
  for (const auto& [tuple, present] : relation.rows()) {
    if (present[valuation]) tuples.push_back(tuple);
  }
  return tuples;
}

TEST(Tabulation, AgreesWithTheAlgebraOnEveryValuation) {
  std::mt19937 random(1);
  Algebra algebra(kAtomBits);
  const Tabulation edges = randomRelation(2, random);
  const auto tuplesOf = [&](std::size_t at, const Tabulation& relation) {
    return algebra.copy(valueOn(at, relation));
  };
  const auto expectOnAll = [](const Tabulation& found, const auto& expected) {
    for (std::size_t at = 0; at < kMostValuations; ++at)
      EXPECT_TRUE(std::ranges::equal(valueOn(at, found), expected(at))) << at;
  };
  expectOnAll(edges.closure(kAtomBits),
              [&](std::size_t at) { return algebra.closure(tuplesOf(at, edges)); });
  expectOnAll(edges.transpose(kAtomBits),
              [&](std::size_t at) { return algebra.transpose(tuplesOf(at, edges)); });
  for (unsigned arity = 1; arity <= 3; ++arity) {
    const Tabulation left = randomRelation(arity, random);
    const Tabulation right = randomRelation(arity, random);
    expectOnAll(left.unite(right), [&](std::size_t at) {
      return algebra.unite(tuplesOf(at, left), tuplesOf(at, right));
    });
    expectOnAll(left.subtract(right), [&](std::size_t at) {
      return algebra.subtract(tuplesOf(at, left), tuplesOf(at, right));
    });
    expectOnAll(left.intersect(right), [&](std::size_t at) {
      return algebra.intersect(tuplesOf(at, left), tuplesOf(at, right));
    });
    expectOnAll(left.join(edges, 2, kAtomBits), [&](std::size_t at) {
      return algebra.join(tuplesOf(at, left), tuplesOf(at, edges), 2);
    });
    expectOnAll(edges.join(left, arity, kAtomBits), [&](std::size_t at) {
      return algebra.join(tuplesOf(at, edges), tuplesOf(at, left), arity);
    });
    for (std::size_t at = 0; at < kMostValuations; ++at) {
      const Tuples own = tuplesOf(at, left);
      EXPECT_EQ(left.some()[at], !own.empty());
      EXPECT_EQ(left.several()[at], own.size() > 1);
      EXPECT_EQ(left.exceeds(right)[at], !algebra.subtract(own, tuplesOf(at, right)).empty());
      EXPECT_EQ(left.meets(right)[at], !algebra.intersect(own, tuplesOf(at, right)).empty());
    }
  }
}

}  // namespace
}  // namespace assay::synthesis
