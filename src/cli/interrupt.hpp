#pragma once

#include "support/stop.hpp"

namespace assay {

/// While it lives, Ctrl-C, SIGTERM or SIGHUP requests `stop`. Another one, a second or more later,
/// ends the process; those that come sooner are the same one, passed on by a parent such as
/// `timeout`.
class StopOnSignal {
 public:
  explicit StopOnSignal(const Stop& stop);
  StopOnSignal(const StopOnSignal&) = delete;
  StopOnSignal& operator=(const StopOnSignal&) = delete;
  ~StopOnSignal();
};

}  // namespace assay
