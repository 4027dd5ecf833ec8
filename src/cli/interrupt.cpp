#include "cli/interrupt.hpp"

#include <atomic>
#include <chrono>
#include <csignal>

namespace assay {
namespace {

using SignalClock = std::chrono::steady_clock;

/// A signal handler can reach nothing but static storage.
struct Interruption {
  std::atomic<const Stop*> stop{nullptr};
  std::atomic<SignalClock::time_point> first{};
};

Interruption& interruption() {
  static constinit Interruption state;
  return state;
}

void onSignal(int number) {
  const SignalClock::time_point now = SignalClock::now();
  SignalClock::time_point first{};
  if (interruption().first.compare_exchange_strong(first, now)) {
    if (const Stop* stop = interruption().stop) stop->request();
  } else if (now - first >= std::chrono::seconds(1)) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

StopOnSignal::StopOnSignal(const Stop& stop) {
  interruption().stop = &stop;
  for (const int number : {SIGINT, SIGTERM}) std::signal(number, onSignal);
  // `nohup` has it ignored.
  if (std::signal(SIGHUP, onSignal) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
}

StopOnSignal::~StopOnSignal() {
  // Once one has come, a second straight after it must not cut the report short.
  if (interruption().first.load() == SignalClock::time_point{}) {
    for (const int number : {SIGINT, SIGTERM}) std::signal(number, SIG_DFL);
    if (std::signal(SIGHUP, SIG_DFL) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);
  }
  interruption().stop = nullptr;
}

}  // namespace assay
