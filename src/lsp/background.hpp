#pragma once

#include <functional>
#include <future>
#include <vector>

#include "support/stop.hpp"

namespace assay::lsp {

/// Runs jobs on threads of their own, so that none waits for another. One caller at a time.
class Background {
 public:
  Background() = default;
  Background(const Background&) = delete;
  Background& operator=(const Background&) = delete;
  /// Stops the jobs and waits for them.
  ~Background();

  /// Runs `job` on a deep stack, with the `Stop` that is returned.
  Stop start(std::function<void(const Stop&)> job);

 private:
  Stop everything_;
  std::vector<std::future<void>> running_;
};

}  // namespace assay::lsp
