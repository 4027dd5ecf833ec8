#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <mutex>
#include <string>
#include <string_view>

#include "cli/options.hpp"
#include "report/terminal.hpp"

namespace assay {

/// How standard output should be laid out, from the flags, the terminal and the environment.
TextStyle outputStyle(const Invocation& invocation);

/// Throws `ProgramError` if the disk is full or the pipe is closed.
void writeOutput(std::string_view bytes);
void writeError(std::string_view message);

/// One line on standard error that is rewritten in place, if that is a terminal. It appears after
/// a second, with the time taken. Any thread may use it.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  [[nodiscard]] bool enabled() const { return width_ > 0; }
  void say(std::string text);
  /// Leaves a line above it, from the time that it is first drawn.
  void note(const std::string& line);
  /// Draws it, if that is due. To be called often.
  void tick();
  /// Until the next tick.
  void clear();
  /// Writes to standard output without running into the line.
  void print(std::string_view bytes);

 private:
  using Clock = std::chrono::steady_clock;

  void erase();

  std::size_t width_;
  Clock::time_point start_ = Clock::now();
  std::atomic<Clock::time_point> due_{start_ + std::chrono::seconds(1)};
  std::mutex mutex_;
  std::string text_;
  std::string notes_;
  bool showing_ = false;
};

}  // namespace assay
