// A hard command has tables of hundreds of megabytes that are read at random. On large pages they
// cost far fewer faults and misses, but most Linux systems give those only to a program that asks.
// The sanitizers have allocators of their own.
#if defined(__linux__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)

#include <sys/mman.h>

#include <cstddef>
#include <cstdlib>
#include <new>

void* operator new(std::size_t size) {
  constexpr std::size_t kLargePage = std::size_t{2} << 20U;
  void* block =
      size < kLargePage
          ? std::malloc(size == 0 ? 1 : size)
          : std::aligned_alloc(kLargePage, (size + kLargePage - 1) / kLargePage * kLargePage);
  if (block == nullptr) throw std::bad_alloc();
  if (size >= kLargePage) madvise(block, size, MADV_HUGEPAGE);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }

#endif
