// Conservative simulation of discrete events (Chandy and Misra, 1979), with work as the clock: a
// lane goes ahead once the other can no longer end a turn before it. A meter only grows, so that is
// often known while the other's turn is still under way.

#include "query/turns.hpp"

#include <absl/cleanup/cleanup.h>

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <mutex>
#include <optional>
#include <thread>

#include "support/parallel.hpp"

namespace assay {
namespace {

class Rota {
 public:
  Rota(std::array<const Meter*, 2> meters, FunctionRef<Turn(std::size_t)> next) : next_(next) {
    for (const std::size_t lane : {0, 1}) {
      lanes_[lane].meter = meters[lane];
      lanes_[lane].setClock(0);
    }
  }

  /// Takes whichever turn is due, so that one thread alone also gets through them all.
  void work() {
    const absl::Cleanup leave = [this] {
      const std::scoped_lock lock(mutex_);
      isOver_ = true;
    };
    std::unique_lock lock(mutex_);
    while (!isOver_ && !(lanes_[0].state == State::Idle && lanes_[1].state == State::Idle)) {
      if (const std::optional<std::size_t> lane = due()) {
        take(*lane, lock);
        continue;
      }
      lock.unlock();
      std::this_thread::sleep_for(std::chrono::microseconds(20));
      lock.lock();
    }
  }

 private:
  enum class State : std::uint8_t { Fresh, Busy, Done, Idle };
  struct Lane {
    const Meter* meter = nullptr;
    State state = State::Fresh;
    std::uint64_t offset = 0;

    [[nodiscard]] std::uint64_t clock() const { return meter->reading() + offset; }
    void setClock(std::uint64_t time) { offset = time - meter->reading(); }
  };

  [[nodiscard]] std::optional<std::size_t> due() const {
    const auto& [first, second] = lanes_;
    const bool isFirst = second.state == State::Idle ||
                         (first.state != State::Idle && first.clock() <= second.clock());
    const std::size_t lane = isFirst ? 0 : 1;
    return lanes_[lane].state == State::Busy ? std::nullopt : std::optional(lane);
  }

  void take(std::size_t lane, std::unique_lock<std::mutex>& lock) {
    Lane& own = lanes_[lane];
    // What the last turn found may give the other something to do.
    if (Lane& other = lanes_[1 - lane]; own.state == State::Done && other.state == State::Idle) {
      other.state = State::Fresh;
      other.setClock(own.clock());
    }
    const Turn turn = next_(lane);
    own.state = turn ? State::Busy : State::Idle;
    if (!turn) return;
    lock.unlock();
    turn();
    lock.lock();
    own.state = State::Done;
  }

  FunctionRef<Turn(std::size_t)> next_;
  std::array<Lane, 2> lanes_;
  std::mutex mutex_;
  bool isOver_ = false;
};

}  // namespace

void takeTurns(unsigned jobs, std::array<const Meter*, 2> meters,
               FunctionRef<Turn(std::size_t lane)> next) {
  Rota rota(meters, next);
  parallelFor(jobs, 2, [&](std::size_t /*thread*/) { rota.work(); });
}

}  // namespace assay
