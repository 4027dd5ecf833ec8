#pragma once

#include <atomic>
#include <cstdint>

namespace assay {

/// Counts work, which grows with the time spent but is the same on every run. One thread adds to
/// it, and any may read it.
class Meter {
 public:
  void add(std::uint64_t work) { work_.store(reading() + work, std::memory_order_relaxed); }
  [[nodiscard]] std::uint64_t reading() const { return work_.load(std::memory_order_relaxed); }

 private:
  std::atomic<std::uint64_t> work_{0};
};

}  // namespace assay
