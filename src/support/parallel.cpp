#include "support/parallel.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <deque>
#include <exception>
#include <span>
#include <stdexcept>
#include <thread>
#include <utility>
#include <vector>

#include "support/system.hpp"

namespace assay {
namespace {

// Reserved, not touched: only the pages that a deep model reaches become resident.
constexpr std::size_t kStackBytes = std::size_t{256} << 20;

/// std::thread cannot choose its stack size. Joins on destruction; `work` must not throw.
class DeepThread {
 public:
  explicit DeepThread(std::function<void()> work) : work_(std::move(work)) {
    if (!kHasThreads) return;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, kStackBytes);
    started_ = pthread_create(&thread_, &attributes, &DeepThread::run, this) == 0;
    pthread_attr_destroy(&attributes);
  }
  DeepThread(const DeepThread&) = delete;
  DeepThread& operator=(const DeepThread&) = delete;
  ~DeepThread() {
    if (started_) pthread_join(thread_, nullptr);
  }

  [[nodiscard]] bool started() const { return started_; }

 private:
  static void* run(void* self) {
    static_cast<DeepThread*>(self)->work_();
    return nullptr;
  }

  std::function<void()> work_;
  pthread_t thread_{};
  bool started_ = false;
};

}  // namespace

unsigned availableCores() {
  if (!kHasThreads) return 1;
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<unsigned>(std::max(1, CPU_COUNT(&allowed)));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void withDeepStack(const std::function<void()>& work) {
  std::exception_ptr failure;
  const auto guarded = [&] {
    try {
      work();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  if (!DeepThread(guarded).started()) guarded();
  if (failure) std::rethrow_exception(failure);
}

void parallelFor(unsigned jobs, std::size_t count, const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next{0};
  // A fault of the program goes first, since the caller may carry on after other failures.
  std::vector<std::exception_ptr> thrown(2 * count);
  const std::span faults(thrown.data(), count);
  const std::span failures(thrown.data() + count, count);
  const auto drain = [&] {
    for (std::size_t index = next++; index < count; index = next++) {
      try {
        work(index);
      } catch (const std::logic_error&) {
        faults[index] = std::current_exception();
        next = count;
      } catch (...) {
        failures[index] = std::current_exception();
        next = count;
      }
    }
  };
  {
    std::deque<DeepThread> others;
    for (std::size_t i = 1; i < std::min<std::size_t>(jobs, count); ++i) others.emplace_back(drain);
    drain();
  }
  for (const std::exception_ptr& failure : thrown) {
    if (failure) std::rethrow_exception(failure);
  }
}

}  // namespace assay
