#include "cli/allocator.hpp"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <unistd.h>
#endif

#include "support/huge_pages.hpp"

namespace citygen::cli {

void keep_freed_memory() {
#ifdef __GLIBC__
    constexpr int largest_kept = 32 << 20, heap = 160 << 20;  // bytes; what is never touched costs nothing
    mallopt(M_MMAP_THRESHOLD, largest_kept);
    mallopt(M_TRIM_THRESHOLD, 2 * heap);
    mallopt(M_TOP_PAD, heap);
    char* const before = static_cast<char*>(sbrk(0));
    void* volatile const growing = std::malloc(largest_kept / 2);
    std::free(growing);
    prefer_huge_pages(before, static_cast<char*>(sbrk(0)) - before);
#endif
}

}  // namespace citygen::cli
