#include "lsp/background.hpp"

#include <chrono>
#include <utility>

#include "support/parallel.hpp"

namespace assay::lsp {

ThreadedBackground::~ThreadedBackground() { everything_.request(); }

Stop ThreadedBackground::start(Job job) {
  std::erase_if(running_, [](const std::future<void>& earlier) {
    return earlier.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
  });
  Stop stop = everything_.child();
  running_.push_back(std::async(std::launch::async, [stop, work = std::move(job)] {
    if (!stop.requested()) withDeepStack([&] { work(stop); });
  }));
  return stop;
}

Stop CooperativeBackground::start(Job job) {
  return waiting_.emplace_back(Waiting{everything_.child(), std::move(job)}).stop;
}

void CooperativeBackground::runWaiting() {
  while (!waiting_.empty()) {
    const Waiting next = std::move(waiting_.front());
    waiting_.pop_front();
    if (next.stop.requested()) continue;
    try {
      next.job(next.stop.orWhen([this, stop = next.stop] {
        giveWay(stop);
        return false;
      }));
    } catch (const Cancelled&) {
      continue;
    }
  }
}

void CooperativeBackground::giveWay(const Stop& running) {
  constexpr std::chrono::milliseconds kBetweenTurns(20);
  const auto now = std::chrono::steady_clock::now();
  if (now - lastTurn_ < kBetweenTurns) return;
  lastTurn_ = now;
  if (!attend_()) everything_.request();
  // A job that has become stale leaves the stack first.
  if (!running.requested()) runWaiting();
}

}  // namespace assay::lsp
