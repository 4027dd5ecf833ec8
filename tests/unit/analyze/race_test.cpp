#include "analyze/race.hpp"

#include <gtest/gtest.h>

#include <array>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "source/diagnostic.hpp"

namespace assay::racing {
namespace {

enum class End : std::uint8_t { Finds, Refutes, Proves, GivesUp, Throws, Errs };

/// Takes one unit of effort in each turn. An instance tells by its loop whose it is.
class Runner : public Strategy {
 public:
  Runner(std::uint64_t distance, End end, Stop stop)
      : distance_(distance), end_(end), stop_(std::move(stop)) {}

  std::optional<Outcome> takeTurn() override {
    stop_.check();
    if (++effort_ < distance_) return Outcome{};
    if (end_ == End::Throws) throw LimitError({}, "too large");
    if (end_ == End::Errs) throw InternalError({}, "a fault");
    if (end_ == End::GivesUp) return std::nullopt;
    if (end_ == End::Finds) return Outcome{Verdict::Sat, Instance{.loop = distance_}};
    return Outcome{.verdict = Verdict::Unsat, .complete = end_ == End::Proves};
  }
  [[nodiscard]] std::uint64_t effort() const override { return effort_; }

 private:
  std::uint64_t distance_;
  End end_;
  Stop stop_;
  std::uint64_t effort_ = 0;
};

Entrant runner(std::uint64_t distance, End end, unsigned handicap = 1) {
  return {[=](const Stop& stop) { return std::make_unique<Runner>(distance, end, stop); },
          handicap};
}

class RaceOnThreads : public testing::TestWithParam<unsigned> {
 protected:
  static Outcome between(Entrant first, Entrant second, bool refutationsAgree = true,
                         const Stop& stop = {}) {
    return race(std::array{std::move(first), std::move(second)},
                {[] { return GetParam(); }, refutationsAgree}, stop);
  }
  static std::size_t winnerOf(Entrant first, Entrant second) {
    return between(std::move(first), std::move(second)).instance.value_or(Instance{}).loop;
  }
};

TEST_P(RaceOnThreads, IsWonByTheLeastEffort) {
  EXPECT_EQ(winnerOf(runner(5000, End::Finds), runner(4990, End::Finds)), 4990);
  EXPECT_EQ(winnerOf(runner(5000, End::Finds), runner(2000, End::Finds, 3)), 5000);
  EXPECT_EQ(winnerOf(runner(UINT64_MAX, End::Finds), runner(7, End::Finds)), 7);
  EXPECT_FALSE(between(runner(5000, End::Refutes), runner(2000, End::Proves, 3), false).complete);
  EXPECT_TRUE(between(runner(5000, End::Refutes), runner(2000, End::Proves, 2), false).complete);
}

TEST_P(RaceOnThreads, EndsAtALimitOnlyIfNoEntrantHasAnAnswer) {
  EXPECT_EQ(winnerOf(runner(50, End::Finds), runner(2, End::Throws)), 50);
  EXPECT_EQ(winnerOf(runner(50, End::Finds), runner(2, End::GivesUp)), 50);
  EXPECT_EQ(winnerOf(runner(50, End::Throws), runner(90, End::Finds)), 90);
  EXPECT_EQ(between(runner(5000, End::Throws), runner(9000, End::Refutes)).verdict, Verdict::Unsat);
  EXPECT_THROW(between(runner(50, End::Throws), runner(90, End::Throws)), LimitError);
  EXPECT_THROW(between(runner(50, End::Throws), runner(90, End::GivesUp)), LimitError);
}

TEST_P(RaceOnThreads, EndsAtAnInternalErrorOfAnyEntrant) {
  EXPECT_THROW(between(runner(UINT64_MAX, End::Finds), runner(9, End::Errs)), InternalError);
  EXPECT_THROW(between(runner(9, End::Errs), runner(UINT64_MAX, End::Finds)), InternalError);
  static_assert(!std::is_base_of_v<DiagnosticError, InternalError>);
}

TEST_P(RaceOnThreads, StartsNoRivalIfOneTurnIsEnough) {
  bool started = false;
  const Entrant rival{[&](const Stop& stop) {
    started = true;
    return runner(1, End::Finds).make(stop);
  }};
  EXPECT_EQ(winnerOf(runner(1, End::Finds), rival), 1);
  EXPECT_FALSE(started);
}

TEST_P(RaceOnThreads, CanBeStopped) {
  EXPECT_THROW(between(runner(UINT64_MAX, End::Finds), runner(UINT64_MAX, End::Finds), true,
                       Stop().child(0.01)),
               Cancelled);
}

INSTANTIATE_TEST_SUITE_P(OneOrTwo, RaceOnThreads, testing::Values(1U, 2U));

}  // namespace
}  // namespace assay::racing
