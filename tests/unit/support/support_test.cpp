#include <gtest/gtest.h>

#include <latch>
#include <stdexcept>
#include <vector>

#include "support/parallel.hpp"
#include "support/stop.hpp"

namespace assay {
namespace {

TEST(Stop, ReachesChildrenButNotParents) {
  const Stop parent;
  const Stop child = parent.child();
  parent.child().request();
  EXPECT_FALSE(child.requested());
  parent.request();
  EXPECT_THROW(child.check(), Cancelled);
}

TEST(Stop, FiresAtItsDeadline) {
  EXPECT_TRUE(Stop().child(0).requested());
  EXPECT_FALSE(Stop().child(1e300).requested());
}

TEST(ParallelFor, VisitsEachIndexOnce) {
  std::vector<int> visits(1000);
  parallelFor(4, visits.size(), [&](std::size_t i) { ++visits[i]; });
  EXPECT_EQ(visits, std::vector<int>(1000, 1));
}

TEST(ParallelFor, RethrowsTheFailureOfTheLowestIndex) {
  const auto failing = [](std::size_t i) {
    if (i == 3) throw std::overflow_error("first");
    if (i > 3) throw std::range_error("later");
  };
  EXPECT_THROW(parallelFor(4, 100, failing), std::overflow_error);
}

TEST(ParallelFor, RethrowsAFaultOfTheProgramBeforeOtherFailures) {
  std::latch bothStarted(2);
  const auto failing = [&](std::size_t i) {
    bothStarted.arrive_and_wait();
    if (i == 0) throw Cancelled();
    throw std::logic_error("a fault");
  };
  EXPECT_THROW(parallelFor(2, 2, failing), std::logic_error);
}

}  // namespace
}  // namespace assay
