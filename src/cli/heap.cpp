// Solvers come and go by the hundred. A heap that gives their memory back at once has to fault it
// in again for the next. Large pages are not asked for: in a virtual machine their first use can
// cost more than they save.
#include <cstdlib>

#if defined(__GLIBC__)

#include <malloc.h>

namespace {

constexpr int kPadding = 64 << 20;

[[maybe_unused]] const int kPadded =
    mallopt(M_TOP_PAD, kPadding) + mallopt(M_MMAP_THRESHOLD, kPadding / 2);

}  // namespace

#endif
