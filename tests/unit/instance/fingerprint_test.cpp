#include "instance/fingerprint.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <memory>
#include <numeric>
#include <random>
#include <set>
#include <utility>
#include <vector>

#include "resolve/load.hpp"

namespace assay {
namespace {

using Edges = std::vector<std::pair<unsigned, unsigned>>;

class Graphs {
 public:
  explicit Graphs(unsigned nodes)
      : model_(loadText("sig A {}").model),
        universe_(*model_, 0, 0, std::vector<Universe::Entry>(nodes, {model_->sigs.back()})) {}

  [[nodiscard]] std::uint64_t fingerprintOf(const Edges& edges, const Stop& stop = {}) const {
    std::vector<Tuple> tuples;
    for (const auto& [from, to] : edges) tuples.push_back(from << universe_.atomBits() | to);
    const TupleSet relation(2, universe_.atomBits(), std::move(tuples));
    return shapeFingerprint(*model_, universe_, {&relation, 1}, stop);
  }

 private:
  std::shared_ptr<const Model> model_;
  Universe universe_;
};

std::vector<unsigned> shuffled(unsigned count, std::mt19937& random) {
  std::vector<unsigned> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::ranges::shuffle(order, random);
  return order;
}

TEST(Fingerprint, TellsApartExactlyTheRelationsThatAreNoRenamings) {
  constexpr unsigned kNodes = 4;
  const Graphs graphs(kNodes);
  std::set<std::uint64_t> fingerprints;
  for (unsigned mask = 0; mask < 1U << kNodes * kNodes; ++mask) {
    Edges edges;
    for (unsigned bit = 0; bit < kNodes * kNodes; ++bit) {
      if ((mask >> bit & 1U) != 0) edges.emplace_back(bit / kNodes, bit % kNodes);
    }
    fingerprints.insert(graphs.fingerprintOf(edges));
  }
  // The number of binary relations on 4 unlabelled points, OEIS A000595.
  EXPECT_EQ(fingerprints.size(), 3044);
}

// Refinement alone leaves every atom of a regular graph tied with every other.
TEST(Fingerprint, IsTheSameForEachRenamingOfARegularGraph) {
  constexpr unsigned kNodes = 12;
  const Graphs graphs(kNodes);
  std::mt19937 random(1);
  for (unsigned round = 0; round < 200; ++round) {
    Edges edges;
    for (unsigned degree = 0; degree <= round % 3; ++degree) {
      const std::vector<unsigned> image = shuffled(kNodes, random);
      for (unsigned node = 0; node < kNodes; ++node) edges.emplace_back(node, image[node]);
    }
    const std::uint64_t original = graphs.fingerprintOf(edges);
    const std::vector<unsigned> names = shuffled(kNodes, random);
    for (auto& [from, to] : edges) std::tie(from, to) = std::pair(names[from], names[to]);
    EXPECT_EQ(graphs.fingerprintOf(edges), original) << round;
  }
}

TEST(Fingerprint, EndsOnACompleteGraphAndCanBeStopped) {
  constexpr unsigned kNodes = 30;
  const Graphs graphs(kNodes);
  Edges edges;
  for (unsigned at = 0; at < kNodes * kNodes; ++at) edges.emplace_back(at / kNodes, at % kNodes);
  EXPECT_NE(graphs.fingerprintOf(edges), graphs.fingerprintOf({edges.begin() + 1, edges.end()}));
  EXPECT_THROW(static_cast<void>(graphs.fingerprintOf(edges, Stop().child(0))), Cancelled);
}

}  // namespace
}  // namespace assay
