#include <emscripten/bind.h>

#include <chrono>
#include <string>

#include "cli/program.hpp"
#include "playground/playground.hpp"
#include "wasm/host.hpp"

namespace assay {
namespace {

/// Asking the host is slow, and a solver checks its `Stop` very often.
Stop stopOnInterrupt() {
  using Clock = std::chrono::steady_clock;
  constexpr std::chrono::milliseconds kBetweenQuestions(20);
  return Stop().orWhen([interrupted = false, due = Clock::now(), kBetweenQuestions]() mutable {
    if (const Clock::time_point now = Clock::now(); now >= due) {
      due = now + kBetweenQuestions;
      interrupted = host().call<bool>("interrupted");
    }
    return interrupted;
  });
}

int run(const emscripten::val& arguments) {
  return runProgram(emscripten::vecFromJSArray<std::string>(arguments), stopOnInterrupt());
}

}  // namespace

EMSCRIPTEN_BINDINGS(assay) {
  emscripten::function("runProgram", &run);
  emscripten::class_<Playground>("Playground")
      .constructor<>()
      .function("answer", &Playground::answer);
}

}  // namespace assay
