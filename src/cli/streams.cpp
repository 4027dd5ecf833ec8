#include "cli/streams.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <system_error>
#include <utility>

#include "driver/files.hpp"
#include "support/system.hpp"

namespace assay {
namespace {

constexpr std::size_t kUnknownTerminalWidth = 80;
constexpr std::size_t kNarrowestReport = 60;
constexpr std::size_t kWidestReport = 140;
constexpr std::string_view kEraseLine = "\r\x1b[K";

std::string_view environmentValue(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets any
  return value != nullptr ? value : "";
}

bool understandsEscapes(int descriptor) {
  return terminalWidth(descriptor) && environmentValue("TERM") != "dumb";
}

std::size_t columnsOf(int descriptor) {
  const std::size_t width = terminalWidth(descriptor).value_or(0);
  return width > 0 ? width : kUnknownTerminalWidth;
}

}  // namespace

TextStyle outputStyle(const Invocation& invocation) {
  TextStyle style{.terminal = terminalWidth(STDOUT_FILENO).has_value(),
                  .suspects = invocation.listedSuspects,
                  .tables = invocation.tables,
                  .nearMisses = invocation.nearMisses};
  style.colour = invocation.colour == ColourChoice::Auto
                     ? understandsEscapes(STDOUT_FILENO) && environmentValue("NO_COLOR").empty()
                     : invocation.colour == ColourChoice::Always;
  if (style.terminal) {
    style.width = std::clamp(columnsOf(STDOUT_FILENO), kNarrowestReport, kWidestReport);
  }
  return style;
}

void writeOutput(std::string_view bytes) {
  if (const int error = writeAll(STDOUT_FILENO, bytes); error != 0) {
    throw ProgramError("cannot write to standard output: " +
                       std::generic_category().message(error));
  }
}

void writeError(std::string_view message) {
  writeAll(STDERR_FILENO, "assay: error: " + printable(message) + "\n");
}

ProgressLine::ProgressLine()
    : width_(understandsEscapes(STDERR_FILENO) ? columnsOf(STDERR_FILENO) : 0) {}

void ProgressLine::say(std::string text) {
  const std::scoped_lock lock(mutex_);
  text_ = std::move(text);
}

void ProgressLine::note(const std::string& line) {
  const std::scoped_lock lock(mutex_);
  notes_ += clipped(line, width_ - 1) + "\n";
}

void ProgressLine::tick() {
  constexpr std::chrono::milliseconds kBetweenDrawings(100);
  const Clock::time_point now = Clock::now();
  if (!enabled() || now < due_.load()) return;
  const std::scoped_lock lock(mutex_);
  due_ = now + kBetweenDrawings;
  const std::string line =
      fmt::format("{:.1f} s  {}", std::chrono::duration<double>(now - start_).count(), text_);
  writeAll(STDERR_FILENO,
           std::string(kEraseLine) + std::exchange(notes_, "") + clipped(line, width_ - 1));
  showing_ = true;
}

void ProgressLine::clear() {
  const std::scoped_lock lock(mutex_);
  erase();
}

void ProgressLine::print(std::string_view bytes) {
  const std::scoped_lock lock(mutex_);
  erase();
  notes_.clear();
  writeOutput(bytes);
}

void ProgressLine::erase() {
  if (std::exchange(showing_, false)) writeAll(STDERR_FILENO, kEraseLine);
}

}  // namespace assay
