#pragma once

#include <atomic>
#include <chrono>
#include <exception>
#include <functional>
#include <memory>
#include <optional>

namespace assay {

/// Unwinds a computation whose `Stop` was requested.
struct Cancelled : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

/// The one way to end work early: a request from any thread, or a deadline. Copies share a state.
class Stop {
 public:
  Stop();

  /// Fires when this one does, when it is itself requested, or `seconds` from now.
  [[nodiscard]] Stop child(std::optional<double> seconds = std::nullopt) const;
  /// A child that also counts as requested whenever `ended` says so. It is asked at every check, on
  /// the thread that checks, and must not throw.
  [[nodiscard]] Stop orWhen(std::function<bool()> ended) const;

  /// Safe to call from a signal handler.
  void request() const noexcept;
  [[nodiscard]] bool requested() const noexcept;
  /// The same without asking the functions given to `orWhen`.
  [[nodiscard]] bool fired() const noexcept;
  /// Throws `Cancelled` once requested. It reads the clock, so tight loops should call it
  /// sparingly.
  void check() const;

 private:
  struct State {
    std::atomic<bool> fired{false};
    std::optional<std::chrono::steady_clock::time_point> deadline;
    std::function<bool()> ended;
    std::shared_ptr<const State> parent;
  };
  std::shared_ptr<State> state_;
};

}  // namespace assay
