#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <future>
#include <utility>
#include <vector>

#include "support/stop.hpp"

namespace assay::lsp {

/// Runs jobs beside the conversation, so that none waits for a solver. One caller at a time.
/// Destroying it stops the jobs, and waits for them.
class Background {
 public:
  using Job = std::function<void(const Stop&)>;

  virtual ~Background() = default;
  /// Runs `job` on a deep stack, with the `Stop` that is returned, and never before returning.
  virtual Stop start(Job job) = 0;
};

/// Gives each job a thread.
class ThreadedBackground final : public Background {
 public:
  ~ThreadedBackground() override;
  Stop start(Job job) override;

 private:
  Stop everything_;
  std::vector<std::future<void>> running_;
};

/// For a system without threads. Whenever a job checks its `Stop`, the conversation gets a turn,
/// and so do the jobs that this starts: all on the one stack, above the job that gave way.
class CooperativeBackground final : public Background {
 public:
  /// `attend` takes in the messages that have come, and says whether the conversation goes on.
  explicit CooperativeBackground(std::function<bool()> attend) : attend_(std::move(attend)) {}

  Stop start(Job job) override;
  /// Returns when no job is left.
  void runWaiting();

 private:
  struct Waiting {
    Stop stop;
    Job job;
  };

  void giveWay(const Stop& running);

  std::function<bool()> attend_;
  Stop everything_;
  std::deque<Waiting> waiting_;
  std::chrono::steady_clock::time_point lastTurn_;
};

}  // namespace assay::lsp
