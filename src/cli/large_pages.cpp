// The solver and the encoder read their tables at random. On large pages that costs far fewer
// faults and misses, but most Linux systems give those only to a program that asks.
// The sanitizers have allocators of their own.
#include <cstdlib>

#if defined(__GLIBC__) && defined(__linux__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(__SANITIZE_THREAD__)

#include <malloc.h>
#include <sys/mman.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>

namespace {

constexpr std::size_t kLargePage = std::size_t{2} << 20U;
/// The size and alignment of the heap of a thread.
constexpr std::size_t kRegion = std::size_t{64} << 20U;

/// A large page can only go where the heap is mapped already, so it grows by whole regions.
[[maybe_unused]] const int kPadded =
    mallopt(M_TOP_PAD, kRegion) + mallopt(M_MMAP_THRESHOLD, kRegion / 2);

/// Asks for large pages in the region around a small block, unless this thread has lately done so.
void adviseAround(void* block) {
  constexpr std::size_t kRemembered = 64;
  thread_local std::array<std::uintptr_t, kRemembered> advised{};
  const auto address = reinterpret_cast<std::uintptr_t>(block);
  const std::uintptr_t region = address / kRegion;
  if (std::exchange(advised[region % kRemembered], region) != region)
    madvise(static_cast<char*>(block) - address % kRegion, kRegion, MADV_HUGEPAGE);
}

}  // namespace

void* operator new(std::size_t size) {
  void* block =
      size < kLargePage
          ? std::malloc(size == 0 ? 1 : size)
          : std::aligned_alloc(kLargePage, (size + kLargePage - 1) / kLargePage * kLargePage);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= kLargePage) {
    madvise(block, size, MADV_HUGEPAGE);
  } else {
    adviseAround(block);
  }
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
