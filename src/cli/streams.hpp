#pragma once

#include <cstddef>
#include <string_view>

#include "cli/options.hpp"
#include "report/terminal.hpp"

namespace assay {

/// How standard output should be laid out, from the flags, the terminal and the environment.
TextStyle outputStyle(const Invocation& invocation);

/// Throws `ProgramError` if the disk is full or the pipe is closed.
void writeOutput(std::string_view bytes);
void writeError(std::string_view message);

/// One line on standard error that is rewritten in place, if that is a terminal.
/// One thread at a time.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { clear(); }

  [[nodiscard]] bool enabled() const { return width_ > 0; }
  void show(std::string_view text);
  void clear();

 private:
  std::size_t width_;
  bool showing_ = false;
};

}  // namespace assay
