#include "query/turns.hpp"

#include <gtest/gtest.h>

#include <chrono>
#include <random>
#include <stdexcept>
#include <thread>
#include <vector>

namespace assay {
namespace {

/// The lane that gets each task. How long a task takes has nothing to do with its work.
std::vector<std::size_t> lanesOf(const std::vector<std::uint64_t>& works, unsigned jobs) {
  std::array<Meter, 2> meters;
  std::vector<std::size_t> lanes;
  takeTurns(jobs, {meters.data(), &meters[1]}, [&](std::size_t lane) -> Turn {
    if (lanes.size() == works.size()) return {};
    lanes.push_back(lane);
    return [&meter = meters[lane], work = works[lanes.size() - 1], pause = lanes.size() % 3] {
      meter.add(work / 2);
      std::this_thread::sleep_for(std::chrono::microseconds(100 * pause));
      meter.add(work - work / 2);
    };
  });
  return lanes;
}

TEST(Turns, GoToTheLaneThatHasDoneLess) {
  EXPECT_EQ(lanesOf({10, 3, 3, 4, 1, 1}, 1), (std::vector<std::size_t>{0, 1, 1, 1, 0, 1}));
}

TEST(Turns, ComeInTheSameOrderOnTwoThreads) {
  std::seed_seq seed{1};
  std::mt19937 random(seed);
  for (int round = 0; round < 20; ++round) {
    std::vector<std::uint64_t> works(30);
    for (std::uint64_t& work : works) work = random() % 6;
    EXPECT_EQ(lanesOf(works, 2), lanesOf(works, 1));
  }
}

TEST(Turns, ALaneWithNothingToDoIsAskedAgainAfterTheOthersTurn) {
  for (const unsigned jobs : {1U, 2U}) {
    std::array<Meter, 2> meters;
    std::array<int, 2> asked{};
    bool helped = false;
    takeTurns(jobs, {meters.data(), &meters[1]}, [&](std::size_t lane) -> Turn {
      ++asked[lane];
      if (lane == 0 && asked[0] == 1) return [&] { meters[0].add(5); };
      if (lane == 1 && asked[0] == 2 && !helped) return [&] { helped = true; };
      return {};
    });
    EXPECT_TRUE(helped);
  }
}

TEST(Turns, EndWhenOneThrows) {
  for (const unsigned jobs : {1U, 2U}) {
    std::array<Meter, 2> meters;
    const auto next = [&](std::size_t lane) -> Turn {
      if (lane == 1) return [] { throw std::runtime_error("failed"); };
      return [&] { meters[0].add(1); };
    };
    EXPECT_THROW(takeTurns(jobs, {meters.data(), &meters[1]}, next), std::runtime_error);
  }
}

}  // namespace
}  // namespace assay
