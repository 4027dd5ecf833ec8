#pragma once

#include <cstddef>
#include <functional>

namespace assay {

/// The number of cores that this process may use.
unsigned availableCores();

/// Runs `work` on a stack deep enough for any model within the nesting limits, and rethrows what
/// it throws. Every entry point that walks a tree from a thread of its own goes through here.
void withDeepStack(const std::function<void()>& work);

/// Calls `work(0)` ... `work(count - 1)`, started in order, on up to `jobs` threads: the caller's
/// and deep-stacked others. If calls throw, the exception of the lowest index is rethrown, but a
/// `std::logic_error` before any other.
void parallelFor(unsigned jobs, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace assay
