#include "support/stop.hpp"

#include <algorithm>
#include <utility>

namespace assay {

Stop::Stop() : state_(std::make_shared<State>()) {}

Stop Stop::child(std::optional<double> seconds) const {
  // Longer waits would overflow the clock's range.
  constexpr double kLongestWait = 1e9;
  Stop result;
  result.state_->parent = state_;
  if (seconds) {
    const std::chrono::duration<double> wait(std::min(*seconds, kLongestWait));
    result.state_->deadline = std::chrono::steady_clock::now() +
                              std::chrono::duration_cast<std::chrono::steady_clock::duration>(wait);
  }
  return result;
}

Stop Stop::orWhen(std::function<bool()> ended) const {
  Stop result = child();
  result.state_->ended = std::move(ended);
  return result;
}

void Stop::request() const noexcept { state_->fired.store(true, std::memory_order_relaxed); }

bool Stop::requested() const noexcept {
  for (const State* state = state_.get(); state != nullptr; state = state->parent.get()) {
    if (state->ended && state->ended()) return true;
  }
  return fired();
}

bool Stop::fired() const noexcept {
  for (const State* state = state_.get(); state != nullptr; state = state->parent.get()) {
    if (state->fired.load(std::memory_order_relaxed)) return true;
    if (state->deadline && std::chrono::steady_clock::now() >= *state->deadline) return true;
  }
  return false;
}

void Stop::check() const {
  if (requested()) throw Cancelled();
}

}  // namespace assay
