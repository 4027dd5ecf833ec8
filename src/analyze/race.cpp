// A portfolio: no one way of solving is the best on every command, so several run side by side. A
// race by the clock would give another instance on another run. So each lane counts its effort, a
// lane that finishes notes its count, and the others go on until they have passed that.

#include "analyze/race.hpp"

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "source/diagnostic.hpp"
#include "support/parallel.hpp"

namespace assay {
namespace {

constexpr std::uint64_t kLast = UINT64_MAX - 1;

class Race {
 public:
  Race(std::span<const Entrant> entrants, const RaceRules& rules, const Stop& stop)
      : rules_(rules), stop_(stop) {
    for (const Entrant& entrant : entrants) lanes_.push_back({&entrant, lanes_.size()});
  }

  Outcome run() {
    takeTurn(lanes_.front());
    if (lanes_.front().running) runAll();
    for (const Lane& lane : lanes_) {
      if (lane.isFaulty) std::rethrow_exception(lane.failure);
    }
    const auto winner = std::ranges::find(lanes_, best_.load(), &Lane::finish);
    if (winner == lanes_.end()) throw Cancelled();
    if (winner->failure) std::rethrow_exception(winner->failure);
    return std::move(winner->outcome);
  }

 private:
  struct Lane {
    const Entrant* entrant = nullptr;
    std::size_t number = 0;
    std::unique_ptr<Strategy> strategy;
    bool running = true;
    std::optional<std::uint64_t> finish;
    Outcome outcome;
    std::exception_ptr failure;
    /// Its failure is an `InternalError`, which no other lane's answer makes up for.
    bool isFaulty = false;
  };

  void runAll() {
    headStart_ = lanes_.front().strategy->effort();
    if (rules_.threads() >= lanes_.size()) {
      parallelFor(static_cast<unsigned>(lanes_.size()), lanes_.size(), [this](std::size_t i) {
        while (lanes_[i].running) takeTurn(lanes_[i]);
      });
    }
    while (Lane* lane = hindmost()) takeTurn(*lane);
  }

  /// No two lanes are ever level.
  [[nodiscard]] std::uint64_t positionOf(const Lane& lane) const {
    const std::uint64_t effort = lane.strategy ? lane.strategy->effort() : 0;
    const std::uint64_t start = lane.number == 0 ? 0 : headStart_;
    return (start + effort * lane.entrant->handicap + 1) * lanes_.size() + lane.number;
  }

  Lane* hindmost() {
    Lane* found = nullptr;
    for (Lane& lane : lanes_) {
      if (lane.running && (found == nullptr || positionOf(lane) < positionOf(*found)))
        found = &lane;
    }
    return found;
  }

  void takeTurn(Lane& lane) {
    const Stop own = stop_.orWhen([this, &lane] { return positionOf(lane) > best_; });
    try {
      own.check();
      if (!lane.strategy) lane.strategy = lane.entrant->make(own);
      std::optional<Outcome> outcome = lane.strategy->takeTurn();
      if (outcome && outcome->verdict == Verdict::Unknown) return;
      if (outcome) {
        lane.outcome = std::move(*outcome);
        finish(lane, lane.outcome.verdict == Verdict::Unsat && rules_.refutationsAgree
                         ? 0
                         : positionOf(lane));
      }
    } catch (const Cancelled&) {
      // It has been beaten, or the caller has stopped them all.
    } catch (const LimitError&) {
      // The others may stay within the limits, so this waits for them.
      if (lane.number == 0) fail(lane, kLast);
    } catch (const InternalError&) {
      lane.isFaulty = true;
      fail(lane, 0);
    } catch (...) {
      fail(lane, positionOf(lane));
    }
    lane.running = false;
    lane.strategy.reset();
  }

  void fail(Lane& lane, std::uint64_t position) {
    lane.failure = std::current_exception();
    finish(lane, position);
  }

  void finish(Lane& lane, std::uint64_t position) {
    lane.finish = position;
    for (std::uint64_t best = best_;
         position < best && !best_.compare_exchange_weak(best, position);) {
    }
  }

  const RaceRules& rules_;
  const Stop& stop_;
  std::vector<Lane> lanes_;
  /// The others start where the first lane is after its first turn.
  std::uint64_t headStart_ = 0;
  std::atomic<std::uint64_t> best_ = UINT64_MAX;
};

}  // namespace

Outcome race(std::span<const Entrant> entrants, const RaceRules& rules, const Stop& stop) {
  return Race(entrants, rules, stop).run();
}

}  // namespace assay
